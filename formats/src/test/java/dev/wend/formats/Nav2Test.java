package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Drive;
import dev.wend.model.Point;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Nav2Test {
    private static final double FREE = Double.POSITIVE_INFINITY;
    private static final String COSTMAP = "global_costmap: {global_costmap: {ros__parameters: {robot_radius: 0.2}}}\n";
    private static final String SMOOTHER = """
            velocity_smoother:
              ros__parameters:
                max_velocity: [0.8, 0.0, 1.5]
                min_velocity: [-0.3, 0.0, -1.2]
                max_accel: [0.9, 0.0, 2.0]
                max_decel: [-0.7, 0.0, -3.0]
            """;

    @TempDir
    Path folder;

    private final List<String> messages = new ArrayList<>();

    private Robot read(String text) throws IOException {
        return ProblemFiles.readRobot(Files.writeString(folder.resolve("nav2.yaml"), text), messages::add);
    }

    private String account() {
        return messages.get(messages.size() - 1);
    }

    private String warnings() {
        return String.join("\n", messages.subList(0, messages.size() - 1));
    }

    private static String planner(String keys) {
        return "planner_server: {ros__parameters: {GridBased: {" + keys + "}}}\n";
    }

    private static String controller(String keys) {
        return "controller_server: {ros__parameters: {controller_plugins: [Main], Dock: {plugin: x}, Main: {" + keys
                + "}}}\n";
    }

    @Test
    void takesTheTightestOfEachLimitAndSaysWhence() throws IOException {
        Robot robot = read(COSTMAP
                + SMOOTHER
                + controller("plugin: dwb_core::DWBLocalPlanner, max_vel_x: 0.6, min_vel_x: -0.5, max_vel_y: 0,"
                        + " max_vel_theta: 1.4, acc_lim_x: 2.5, acc_lim_theta: 1.9, PathAlign.scale: 32"));
        assertThat(robot)
                .isEqualTo(new Robot(
                        Shape.circle(0, 0, 0.2),
                        0.01,
                        new Range(-0.3, 0.6),
                        0.7,
                        new Drive.Unicycle(new Range(-1.2, 1.4), 1.9)));
        assertThat(messages).hasSize(3);
        assertThat(messages.get(0)).contains("braking 0.7 m/s^2", "acceleration 0.9 m/s^2", "takes the smaller");
        assertThat(messages.get(1)).contains("turn braking 3 rad/s^2", "turn acceleration 1.9 rad/s^2");
        assertThat(account())
                .contains(
                        "as a unicycle",
                        "radius 0.2 m from global_costmap.robot_radius",
                        "clearance 0.01 m from Nav2's default for global_costmap.footprint_padding",
                        "speed 0.6 m/s from controller_server.Main.max_vel_x",
                        "reverse speed 0.3 m/s from velocity_smoother.min_velocity",
                        "acceleration 0.7 m/s^2 from velocity_smoother.max_decel");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max_vel_x: 1, max_speed_xy: 0.9, max_vel_theta: 2, acc_lim_x: 0 | 0 | 0.9 | 2 | Infinity | Infinity
            max_vel_x: 1, min_vel_x: 0.1, max_vel_theta: 2, decel_lim_x: -3 | 0 | 1 | 2 | 3 | Infinity
            plugin: a::MPPIController, vy_max: 9, ax_max: 2 | -0.35 | 0.5 | 1.9 | 2 | Infinity
            plugin: a::MPPIController, motion_model: Omni, vx_max: 2, vx_min: -1, wz_max: 3, ax_max: 5, ax_min: -4, az_max: 6 | -1 | 2 | 3 | 4 | 6
            plugin: a::RegulatedPurePursuitController, desired_linear_vel: 0.7, max_angular_accel: 3 | 0 | 0.7 | 1.8 | Infinity | 3
            plugin: a::RegulatedPurePursuitController, max_linear_vel: 1, allow_reversing: True, max_angular_vel: 2 | -1 | 1 | 2 | Infinity | Infinity
            plugin: a::GracefulController, v_linear_max: 2, allow_backward: true | -2 | 2 | 1 | Infinity | Infinity
            plugin: a::RotationShimController, primary_controller: a::MPPIController, vx_max: 3 | -0.35 | 3 | 1.9 | Infinity | Infinity
            plugin: a::RotationShimController, primary_controller: {plugin: a::MPPIController, vx_max: 3} | -0.35 | 3 | 1.9 | Infinity | Infinity
            plugin: a::TebLocalPlannerROS, max_vel_x: 1, max_vel_theta: 2, acc_lim_x: 3, acc_lim_theta: 4 | -0.2 | 1 | 2 | 3 | 4
            plugin: a::VectorPursuitController, desired_linear_vel: 1, max_linear_accel: 2 | 0 | 1 | 1.8 | 2 | Infinity
            plugin: my::Own, max_vel_x: 0.8, min_vel_x: -0.2, max_rot_vel: 0.9, acc_lim_x: 1, acc_lim_theta: 2 | -0.2 | 0.8 | 0.9 | 1 | 2
            plugin: my::Own, max_linear_velocity: 0.3, max_angular_velocity: 1, allow_reversing: true | -0.3 | 0.3 | 1 | Infinity | Infinity
            plugin: my::Own, v_linear_min: 0.1, v_linear_max: 2, v_angular_max: 3 | 0 | 2 | 3 | Infinity | Infinity
            plugin: my::Own, gain: 2, max_speed: fast | 0 | 0.5 | 2.5 | Infinity | Infinity
            """)
    void readsEachController(
            String keys, double least, double most, double turn, double acceleration, double turnAcceleration)
            throws IOException {
        assertThat(read(COSTMAP + controller(keys)))
                .isEqualTo(new Robot(
                        Shape.circle(0, 0, 0.2),
                        0.01,
                        new Range(least, most),
                        acceleration,
                        new Drive.Unicycle(Range.symmetric(turn), turnAcceleration)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "global_costmap: {global_costmap: {ros__parameters: {%s}}}",
                "/robot1/global_costmap/global_costmap: {ros__parameters: {%s}}",
                "/**: {local_costmap: {local_costmap: {ros__parameters: {%s}}}}",
                "/**: {ros__parameters: {%s}}"
            })
    void findsTheFootprintInAnyNamespace(String layout) throws IOException {
        for (String quote : List.of("\"", "")) {
            String keys = "robot_radius: 9, footprint_padding: 0.05, footprint: " + quote
                    + "[ [0.4, 0], [-0.2, 0.3], [-0.2, -0.3] ]" + quote;
            Robot robot = read(SMOOTHER + layout.replace("%s", keys));
            assertThat(robot.footprint())
                    .isEqualTo(Shape.polygon(List.of(new Point(0.4, 0), new Point(-0.2, 0.3), new Point(-0.2, -0.3))));
            assertThat(robot.clearance()).isEqualTo(0.05);
        }
        assertThat(read(SMOOTHER + layout.replace("%s", "robot_radius: 9, footprint: '[]'"))
                        .footprint())
                .isEqualTo(Shape.circle(0, 0, 9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "motion_model: Ackermann, AckermannConstraints: {min_turning_r: 0.5}",
                "motion_model: Ackermann, AckermannConstraints.min_turning_r: 0.5",
                "motion_model: mine, mine: {plugin: mppi::AckermannMotionModel, min_turning_r: 0.5}"
            })
    void aTurningRadiusMakesACarThatKeepsTheTurnRate(String keys) throws IOException {
        Robot robot = read(COSTMAP + SMOOTHER + controller("plugin: a::MPPIController, vx_max: 1, " + keys));
        assertThat(robot.drive()).isEqualTo(new Drive.Car(0.5, Range.symmetric(Math.PI / 4), FREE));
        assertThat(robot.speed()).isEqualTo(new Range(-0.3, 0.6));
        assertThat(robot.topTurnRate()).isCloseTo(1.2, within(1e-12));
        assertThat(account()).contains("as a car", "no wheelbase", "speed lowered to 0.6");
        assertThat(warnings()).contains("speed lowered to 0.6", "turn acceleration 2 rad/s^2", "not applied to a car");
    }

    @ParameterizedTest
    @CsvSource({"DUBIN, 0", "REEDS_SHEPP, -0.3"})
    void readsSmacsRadiusAndWhetherItReverses(String model, double least) throws IOException {
        Robot robot = read(COSTMAP + SMOOTHER
                + "planner_server: {ros__parameters: {GridBased: {plugin: nav2_smac_planner/SmacPlannerHybrid,"
                + " minimum_turning_radius: 2, motion_model_for_search: " + model + "}}}");
        assertThat(robot.drive()).isEqualTo(new Drive.Car(2, Range.symmetric(Math.PI / 4), FREE));
        assertThat(robot.speed()).isEqualTo(new Range(least, 0.8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plugin: a::MPPIController, motion_model: DiffDrive, wz_max: 0.6",
                "plugin: a::MPPIController, motion_model: Omni, wz_max: 0.6",
                "plugin: a::MPPIController, wz_max: 0.6",
                "plugin: a::DWBLocalPlanner, max_vel_x: 0.5, max_vel_theta: 0.6",
                "plugin: a::TebLocalPlannerROS, max_vel_x: 0.5, max_vel_theta: 0.6",
                "plugin: a::GracefulController, v_angular_max: 0.6",
                "plugin: a::RegulatedPurePursuitController, rotate_to_heading_angular_vel: 0.6",
                "plugin: a::VectorPursuitController, rotate_to_heading_angular_vel: 0.6",
                "plugin: a::RotationShimController, primary_controller: a::RegulatedPurePursuitController,"
                        + " use_rotate_to_heading: false, max_angular_vel: 0.6"
            })
    void aRobotThatTurnsOnTheSpotStaysAUnicycleUnderSmac(String keys) throws IOException {
        Robot robot =
                read(COSTMAP + controller(keys) + planner("plugin: a::SmacPlannerHybrid, minimum_turning_radius: 0.4"));
        assertThat(robot.drive()).isEqualTo(new Drive.Unicycle(Range.symmetric(0.6), FREE));
        assertThat(robot.speed()).isEqualTo(new Range(0, 0.5));
        assertThat(warnings()).contains("minimum_turning_radius: the radius of 0.4 m is not applied");
    }

    @Test
    void aRateForTurningOnTheSpotDoesNotSlowACar() throws IOException {
        Robot robot = read(COSTMAP
                + controller("plugin: a::RegulatedPurePursuitController, desired_linear_vel: 3,"
                        + " use_rotate_to_heading: false")
                + planner("plugin: a::SmacPlannerHybrid, minimum_turning_radius: 0.5"));
        assertThat(robot.drive()).isEqualTo(new Drive.Car(0.5, Range.symmetric(Math.PI / 4), FREE));
        assertThat(robot.speed()).isEqualTo(new Range(0, 3));
    }

    @Test
    void readsDwbsParametersInTheServerItself() throws IOException {
        Robot robot = read(COSTMAP + "controller_server: {ros__parameters: {max_vel_x: 0.26, max_vel_theta: 1}}");
        assertThat(robot.speed()).isEqualTo(new Range(0, 0.26));
        assertThat(robot.topTurnRate()).isEqualTo(1);
    }

    @Test
    void takesTebsWheelbase() throws IOException {
        Robot robot = read(COSTMAP + controller("plugin: a::TebLocalPlannerROS, min_turning_radius: 2, wheelbase: 1"));
        assertThat(robot.drive()).isEqualTo(new Drive.Car(1, Range.symmetric(Math.atan2(1, 2)), FREE));
    }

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
            plugin: a::MPPIController, motion_model: Omni | sideways speed 0.5 m/s
            max_vel_x: 1, max_vel_theta: 1, max_vel_y: 0.3 | sideways speed 0.3 m/s from controller_server.Main.max_vel_y
            max_vel_x: 1, max_vel_theta: 1, min_vel_x: 0.1 | min_vel_x is not applied
            plugin: a::MPPIController, ax_max: 1, ax_min: -3 | braking 3 m/s^2 from controller_server.Main.ax_min
            plugin: a::MPPIController, critics: [PreferForwardCritic] | PreferForwardCritic
            plugin: a::MPPIController, motion_model: Tracked | is not known, and its constraints are not read
            plugin: a::VectorPursuitController, max_lateral_accel: 0.5 | max_lateral_accel is not applied
            plugin: a::RegulatedPurePursuitController, regulated_linear_scaling_min_radius: 0.9 | no lateral limit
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
            global_costmap | plugins: [a], a: {plugin: n::InflationLayer, inflation_radius: 0.7} | inflation radius of 0.7 m is not applied
            local_costmap | inflation_layer.inflation_radius: 0.4 | inflation radius of 0.4 m is not applied
            global_costmap | filters: [a], a: {plugin: n::KeepoutFilter, enabled: SET_AT_LAUNCH} | mask is not applied, so the plan may cross its zones; paint them into the map
            global_costmap | plugins: [a], a: {plugin: n::SpeedFilter} | speed filter's mask is not applied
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Main: {max_vel_x: 9, max_vel_theta: 1,\n max_vel_x: 0.3}",
                "Main: {max_vel_x: 9, max_vel_theta: 1},\n Main.max_vel_x: 0.3",
                "Main: {max_vel_x: 9, max_vel_theta: 1},\n Main: {max_vel_x: 0.3}",
                "Main: {max_vel_x: 9, max_vel_theta: 1}}}\n/controller_server: {ros__parameters: {Main.max_vel_x: 0.3",
                "Main: {plugin: a::RotationShimController,\n plugin: a::DWBLocalPlanner, max_vel_x: 0.3, max_vel_theta: 1}"
            })
    void theLastOfARepeatedKeyCounts(String keys) throws IOException {
        Robot robot =
                read(COSTMAP + "controller_server: {ros__parameters: {controller_plugins: [Main], " + keys + "}}");
        assertThat(robot.speed()).isEqualTo(new Range(0, 0.3));
        assertThat(messages).hasSize(2);
        assertThat(warnings()).contains("nav2.yaml:3:", "also on line 2; the last value counts");
    }

    @Test
    void aLaterFileOverridesAnEarlierOne() throws IOException {
        Path costmap = Files.writeString(folder.resolve("costmap.yaml"), COSTMAP);
        Path base = Files.writeString(folder.resolve("base.yaml"), controller("max_vel_x: 1, max_vel_theta: 2"));
        Path slow = Files.writeString(folder.resolve("slow.yaml"), "/**: {ros__parameters: {Main.max_vel_x: 0.1}}");
        assertThat(ProblemFiles.readRobot(List.of(costmap, base, slow), messages::add))
                .isEqualTo(new Robot(
                        Shape.circle(0, 0, 0.2),
                        0.01,
                        new Range(0, 0.1),
                        FREE,
                        new Drive.Unicycle(Range.symmetric(2), FREE)));
        assertThat(warnings()).isEmpty();
        assertThat(ProblemFiles.readRobot(List.of(slow, base, costmap), messages::add)
                        .speed())
                .isEqualTo(new Range(0, 1));
        assertThatThrownBy(() -> ProblemFiles.readRobot(base)).hasMessageContaining("repeating --robot");
        assertThatThrownBy(() -> ProblemFiles.readRobot(
                        List.of(base, Path.of("../examples/robots/courier.yaml")), messages::add))
                .hasMessageContaining("courier.yaml: this file has no 'ros__parameters'");
    }

    @Test
    void aNodesOwnBlockOverridesAWildcards() throws IOException {
        Robot robot = read(COSTMAP
                + controller("max_vel_x: 1")
                + "/**/controller_server: {ros__parameters: {Main: {max_vel_x: 5, max_vel_theta: 2}}}");
        assertThat(robot.speed().max()).isEqualTo(1);
        assertThat(robot.topTurnRate()).isEqualTo(2);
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            robot_radius: 0.2 | width: 3 | no costmap gives the robot's size
            robot_radius: 0.2 | robot_raduis: 0.2 | the nearest valid key is 'robot_radius'
            robot_radius: 0.2 | robot_radius: 0.2, footprnt: '[[1, 0], [0, 1], [0, 0]]' | the nearest valid key is 'footprint'
            robot_radius: 0.2 | footprint: '[[1, 0], [0, 1]' | nav2.yaml:1:64: global_costmap.global_costmap.ros__parameters.footprint: found
            robot_radius: 0.2 | footprint: '[[1, 0], [0, 1], [0, x]]' | nav2.yaml:1:64:
            robot_radius: 0.2 | footprint: '[[0, 0], [2, 2], [2, 0], [0, 2]]' | self-intersection
            max_accel | max_acel | the nearest valid key is 'max_accel'
            [0.8, 0.0, 1.5] | 0.8 | write [x, y, theta]
            [0.8, 0.0, 1.5] | [.nan, 0, 1] | give a finite one
            velocity_smoother | amcl | nothing limits the speed
            velocity_smoother | other/global_costmap | a second global_costmap
            """)
    void namesWhatIsWrong(String clean, String wrong, String message) {
        assertThatThrownBy(() -> read((COSTMAP + SMOOTHER).replace(clean, wrong)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void isNoProblemByItself() {
        assertThatThrownBy(() -> ProblemFiles.read(Path.of("../examples/robots/nav2.yaml")))
                .hasMessageContaining("give them as the robot");
    }
}
