# An indoor delivery robot, for --robot.
model: unicycle
footprint: {box: {size: [0.6, 0.45]}}
clearance: 0.03
speed: [-0.3, 1.0]
turn_rate: 1.2
