# A wide base on mecanum wheels, which must turn to slide through the door.
world:
  bounds: [0, 0, 9, 6]
  obstacles:
    - box: {center: [4.5, 1.6], size: [0.2, 3.2]}
    - box: {center: [4.5, 5], size: [0.2, 2]}
robot:
  model: omni
  footprint: {box: {size: [0.5, 1.1]}}
  speed: 1.0
  acceleration: 0.8
  turn_rate: 1.2
  turn_acceleration: 2
start: [1.2, 1.2, 0]
goal: [7.8, 1.5, 90deg]
