package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Robot;
import dev.wend.model.Shape;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every setting that would change a plan, and is not applied, is named. */
class Nav2WarningsTest extends Nav2Fixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plugin: a::SmacPlannerHybrid, motion_model_for_search: REEDS_SHEPP, reverse_penalty: 100 | reversePenalty of 99
            plugin: a::SmacPlannerHybrid, motion_model_for_search: REEDS_SHEPP | reversePenalty of 1
            plugin: a::SmacPlannerHybrid, motion_model_for_search: REEDS_SHEPP, reverse_penalty: 0.5 | it is read as 1
            plugin: a::SmacPlannerLattice, allow_reverse_expansion: true, reverse_penalty: 2.5 | reversePenalty of 1.5
            plugin: a::SmacPlannerLattice | motion primitives and their turning radius are not read
            plugin: a::SmacPlannerHybrid, change_penalty: 0, non_straight_penalty: 1.2 | : non_straight_penalty is not applied
            plugin: a::SmacPlannerHybrid, goal_heading_mode: ALL_DIRECTION | goal_heading_mode is not applied
            plugin: a::NavfnPlanner, allow_unknown: true | allow_unknown is not applied
            plugin: my::Own | the planner 'my::own' is not known
            """)
    void namesThePlannersSettings(String keys, String warning) throws IOException {
        read(COSTMAP + SMOOTHER + planner(keys));
        assertThat(warnings()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plugin: a::MPPIController, motion_model: Omni | so the plan takes the least, 0.35 m/s
            max_vel_x: 1, max_vel_theta: 1, max_vel_y: 0.3 | sideways speed 0.3 m/s from controller_server.Main.max_vel_y
            max_vel_x: 1, max_vel_theta: 1, min_vel_x: 0.1 | min_vel_x is not applied
            plugin: a::MPPIController, critics: [PreferForwardCritic] | PreferForwardCritic
            plugin: a::MPPIController, motion_model: Tracked | is not known, and its constraints are not read
            plugin: a::RegulatedPurePursuitController, regulated_linear_scaling_min_radius: 0.9 | does not slow down in curves
            plugin: a::RegulatedPurePursuitController, use_rotate_to_heading: false | does not turn on the spot
            plugin: a::RotationShimController, primary_controller: a::MPPIController, rotate_to_heading_angular_vel: 1 | turn rate on the spot 1 rad/s
            plugin: a::TebLocalPlannerROS, min_obstacle_dist: 0.3 | min_obstacle_dist is not applied
            plugin: my::Own, max_vel_x: 1, max_curve_vel: 0.4 | Wend reads max_vel_x; it does not apply max_curve_vel
            plugin: my::Own | Wend assumes speed 0.5 m/s
            """)
    void namesTheControllersSettings(String keys, String warning) throws IOException {
        read(COSTMAP + controller(keys));
        assertThat(warnings()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            global_costmap | plugins: [a], a: {plugin: n::InflationLayer, inflation_radius: 0.7} | preferredClearance of 0.5
            local_costmap | inflation_layer.inflation_radius: 0.4 | preferredClearance of 0.2
            local_costmap | inflation_layer.inflation_radius: SET_AT_LAUNCH | the inflation radius is no number
            global_costmap | filters: [a], a: {plugin: n::KeepoutFilter, enabled: SET_AT_LAUNCH} | may cross its zones unless the world's 'keepout' does
            global_costmap | plugins: [a], a: {plugin: n::SpeedFilter} | unless the world's 'speed_mask' does
            global_costmap | plugins: [a], a: {plugin: my::Lanes} | the layer or filter 'my::lanes' is not applied
            global_costmap | track_unknown_space: false | Nav2 takes unknown cells as free
            collision_monitor | polygons: [Near], Near: {action_type: slowdown} | zones are not applied: 'Near' (slowdown)
            controller_server | goal_checker_plugins: [a], a: {xy_goal_tolerance: 0.25} | xy_goal_tolerance is not applied
            controller_server | controller_plugins: [Main, Dock] | is read, and not 'Dock'
            controller_server | Other: {plugin: a::MPPIController} | controller_server.FollowPath has no parameters
            velocity_smoother | deadband_velocity: [0.05, 0, 0] | deadband_velocity is not applied
            """)
    void namesTheOtherNodesSettings(String node, String keys, String warning) throws IOException {
        read(COSTMAP + SMOOTHER + node + ": {ros__parameters: {" + keys + "}}");
        assertThat(warnings()).contains(warning);
    }

    @Test
    void saysNothingOfSettingsThatChangeNothing() throws IOException {
        read(controller("max_vel_x: 1, max_vel_y: 0.0, max_vel_theta: 1, min_speed_xy: 0.0, acc_lim_x: 1,"
                        + " decel_lim_x: -1, critics: [PreferForward]")
                + planner("plugin: a::NavfnPlanner, allow_unknown: false, use_final_approach_orientation: False")
                + """
                global_costmap:
                  ros__parameters:
                    robot_radius: 0.3
                    plugins: [map, inflation]
                    map: {plugin: n::StaticLayer}
                    inflation: {plugin: n::InflationLayer, inflation_radius: 0.3}
                    filters: [keepout]
                    keepout: {plugin: n::KeepoutFilter, enabled: False}
                    unlisted: {plugin: n::SpeedFilter}
                collision_monitor: {ros__parameters: {polygons: [Near], Near: {enabled: false}}}
                """);
        assertThat(warnings()).isEmpty();
    }

    @Test
    void warnsOfWhatItPassesOver() throws IOException {
        Robot robot = read(COSTMAP.replace("global", "local").replace("0.2", "0.3")
                + COSTMAP
                + SMOOTHER
                + controller("plugin: my::Own"));
        assertThat(robot.footprint()).isEqualTo(Shape.circle(0, 0, 0.2));
        assertThat(String.join("\n", messages))
                .contains("local_costmap.robot_radius differs", "'my::own' is not known");
    }
}
