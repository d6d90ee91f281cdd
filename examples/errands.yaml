# A cart calls at four places in the best order, while two people cross the shop floor.
world:
  bounds: [0, 0, 16, 9]
  obstacles:
    - box: {center: [5, 4.5], size: [1, 4.5]}
    - box: {center: [11, 4.5], size: [1, 4.5]}
  moving:
    - tracks: people.csv
robot:
  model: unicycle
  footprint: {box: {size: [0.7, 0.5]}}
  speed: [-0.3, 1]
  turn_rate: 1.5
  acceleration: 1
start: [1, 1, 0]
goal: [1, 8]
via_order: any
via:
  - {at: [8, 6], within: 0.4}
  - {at: [14, 7.5], wait: 2}
  - {at: [14, 2], window: [0, 20]}
  - {at: [2.5, 5]}
