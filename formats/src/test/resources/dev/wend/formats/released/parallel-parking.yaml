# A car with limits on acceleration and steering rate parks between two others.
world:
  bounds: [0, 0, 24, 8]     # the kerb is y = 0
  obstacles:
    - box: {center: [5.0, 1.15], size: [4.4, 1.8]}
    - box: {center: [16.4, 1.15], size: [4.4, 1.8]}
robot:
  model: car
  footprint:                # the origin is the middle of the rear axle
    box: {center: [1.3, 0], size: [4.2, 1.75]}
  clearance: 0.05
  wheelbase: 2.6
  speed: [-1.5, 2.0]
  acceleration: 1.0
  steering: 0.63
  steering_rate: 0.52
start: [3, 4, 0]
goal: [9.2, 1.2, 0]
