# A loader in a tunnel with hairpin bends.
world:
  bounds: [0, 0, 16, 15]
  obstacles:
    - box: {center: [6, 4.75], size: [12, 1.5]}
    - box: {center: [10, 10.25], size: [12, 1.5]}
robot:
  model: unicycle
  footprint: {circle: {radius: 0.9}}
  speed: [0, 0.5]
  turn_rate: 0.3
start: [2, 2, 0]
goal: [14, 13]
