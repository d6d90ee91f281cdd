# Off the floor of a hangar, through a hatch in its partition, past a balloon and onto a shelf.
world:
  bounds: [0, 0, 0, 14, 8, 4]
  obstacles:
    - box: {center: [6, 2.5, 2], size: [0.2, 5, 4]}
    - box: {center: [6, 7.1, 2], size: [0.2, 1.8, 4]}
    - box: {center: [6, 5.6, 1.1], size: [0.2, 1.2, 2.2]}
    - box: {center: [6, 5.6, 3.7], size: [0.2, 1.2, 0.6]}
    - sphere: {center: [9.5, 4, 2.2], radius: 1}
    - box: {center: [13, 2, 0.75], size: [2, 3, 1.5]}
robot:
  model: quadrotor
  radius: 0.25
  mass: 1.2
  thrust: [2, 20]
  tilt: 35deg
  speed: 3
start: [1, 2, 0.25]
goal: [13, 2, 1.9]
