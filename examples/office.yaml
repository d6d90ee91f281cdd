# From one room to another on a ROS map.
world: {map: maps/office.yaml}
robot:
  model: unicycle
  footprint: {box: {size: [0.6, 0.45]}}
  clearance: 0.03
  speed: [-0.3, 1.0]
  turn_rate: 1.2
start: [1.5, 1.5, 0]
goal: [17.5, 10.5, 0]
