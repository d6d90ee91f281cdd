# Into the garage backwards, past a pillar. The garage is too narrow to turn in.
world:
  bounds: [0, 0, 12, 10]
  obstacles:
    - polygon: [[6.8, 6.5], [7.4, 6.5], [7.4, 9], [8.6, 9], [8.6, 6.5], [9.2, 6.5], [9.2, 9.4], [6.8, 9.4]]
    - circle: {center: [6, 4.5], radius: 0.7}
robot:
  model: unicycle
  footprint: {box: {size: [1.2, 0.7]}}
  speed: 1.0                # m/s, forwards and in reverse
  turn_rate: 0.8            # rad/s
start: [1.5, 1.5, 0]
goal: [8, 8, -1.5708]
