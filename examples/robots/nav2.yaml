# The parts of a Nav2 parameter file that --robot reads, for an invented delivery robot.
global_costmap:
  global_costmap:
    ros__parameters:
      footprint: "[[0.3, 0.225], [0.3, -0.225], [-0.3, -0.225], [-0.3, 0.225]]"
      footprint_padding: 0.03

controller_server:
  ros__parameters:
    controller_plugins: ["FollowPath"]
    FollowPath:
      plugin: "nav2_mppi_controller::MPPIController"
      vx_max: 1.0
      vx_min: -0.3
      wz_max: 1.5

velocity_smoother:
  ros__parameters:
    max_velocity: [1.2, 0.0, 1.2]
    min_velocity: [-0.5, 0.0, -1.2]
    max_accel: [0.8, 0.0, 2.0]
    max_decel: [-0.8, 0.0, -2.0]
