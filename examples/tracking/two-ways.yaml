# A loader that can pass a stockpile on either side.
world:
  bounds: [0, 0, 24, 16]
  obstacles:
    - polygon: [[7, 6], [12, 3.5], [17, 5], [16, 11], [9, 12]]
    - box: {center: [20, 13.5], size: [2, 5]}
robot:
  model: unicycle
  footprint: {circle: {radius: 0.9}}
  speed: [0, 0.5]
  turn_rate: 0.3
start: [2, 8, 0]
goal: [22, 8]
