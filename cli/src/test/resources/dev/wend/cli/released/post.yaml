world:
  bounds: [0, 0, 7, 4]
  obstacles:
    - circle: {center: [3.5, 1.8], radius: 0.5}
robot: {model: unicycle, footprint: {box: {size: [0.8, 0.5]}}, speed: 1, turn_rate: 1}
start: [1, 2, 0]
goal: [6, 2, 0]
