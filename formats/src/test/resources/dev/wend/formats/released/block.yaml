# A differential-drive cart passes one block in the least time.
world:
  bounds: [0, 0, 12, 8]     # xmin, ymin, xmax, ymax in metres
  obstacles:
    - box: {center: [6, 4], size: [3, 2.5], angle: 0.35}
robot:
  model: unicycle
  footprint: {box: {size: [1.2, 0.7]}}
  speed: 1.0                # m/s, forwards and in reverse
  turn_rate: 0.8            # rad/s
start: [1.5, 3, 0]          # x, y, heading
goal: [10.5, 5, 0]
