# Path D of Swingler's thesis (2012, section 8.1): change lanes and end facing back.
# There are no obstacles, so the program is the piecewise linear kinematics alone.
world: {bounds: [0, 0, 16, 16], confine: origin}
robot:
  model: unicycle
  footprint: {box: {size: [2, 1]}}
  speed: 5
  turn_rate: 0.2
start: [4, 4, 0]
goal: [12, 6, 3.141592653589793]
objective: distance
miqp: {dt: 0.75, steps: 30, modes: 21, heading_range: [-3.141592653589793, 3.141592653589793]}
