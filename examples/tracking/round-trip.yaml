# A loader that rounds a long wall, among blocks that leave many ways, and ends near its start.
world:
  bounds: [0, 0, 36, 26]
  obstacles:
    - box: {center: [14, 13], size: [28, 1]}
    - box: {center: [10, 7], size: [4, 6]}
    - box: {center: [20, 6.5], size: [5, 6]}
    - box: {center: [29, 6], size: [3, 4]}
    - box: {center: [22, 19.5], size: [4, 6]}
    - box: {center: [11, 19], size: [5, 5]}
robot:
  model: unicycle
  footprint: {circle: {radius: 0.9}}
  speed: [0, 0.5]
  turn_rate: 0.3
start: [2, 8, 0]
goal: [2, 18]
