# A larger workspace with several ways through, and every kind of obstacle.
world:
  bounds: [0, 0, 48, 32]
  obstacles:
    - box: {center: [9, 12], size: [2, 14]}
    - box: {center: [12, 26], size: [10, 2], angle: -0.26}
    - polygon: [[15, 3], [27, 3], [27, 10], [24, 10], [24, 6], [15, 6]]
    - wkt: "POLYGON ((17 13, 27 13, 27 22, 17 22, 17 13), (19 15, 25 15, 25 20, 19 20, 19 15))"
    - circle: {center: [32, 15], radius: 2.5}
    - circle: {center: [31, 26], radius: 2}
    - box: {center: [39, 8], size: [9, 3], angle: 0.70}
    - polygon: [[37, 19], [48, 19], [48, 21], [39, 21], [39, 27], [37, 27]]
robot:
  model: unicycle
  footprint:
    polygon: [[-0.6, -0.5], [0.6, -0.5], [1.0, 0], [0.6, 0.5], [-0.6, 0.5]]
  clearance: 0.1
  speed: [-0.5, 2.0]
  turn_rate: 1.0
start: [3, 3, 1.5708]
goal: [44, 24]              # any heading
