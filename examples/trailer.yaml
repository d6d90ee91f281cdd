# A tug that reverses its trailer into a bay.
world:
  bounds: [0, 0, 18, 12]
  obstacles:
    - box: {center: [3.6, 1.9], size: [7.2, 3.8]}
    - box: {center: [13.4, 1.9], size: [9.2, 3.8]}
robot:
  model: car
  footprint: {box: {center: [0.5, 0], size: [1.6, 0.9]}}
  speed: [-0.6, 1.2]
  acceleration: 0.8
  wheelbase: 1
  steering: 40deg
  steering_rate: 1.0
  trailer:
    length: 2
    footprint: {box: {center: [0.4, 0], size: [2.2, 1]}}
    max_angle: 60deg
start: [4, 7.5, 0]
goal: [8, 3.2, 90deg]
