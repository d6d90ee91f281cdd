# A loader in a tunnel with open bends.
world:
  bounds: [0, 0, 28, 14]
  obstacles:
    - polygon: [[0, 4], [6, 4], [12, 11], [19, 11], [24, 6], [28, 6], [28, 14], [0, 14]]
    - polygon: [[8, 0], [28, 0], [28, 2], [22, 2], [17, 7], [14, 7]]
robot:
  model: unicycle
  footprint: {circle: {radius: 0.9}}
  speed: [0, 0.5]
  turn_rate: 0.3
start: [2, 2, 0]
goal: [26, 4]
