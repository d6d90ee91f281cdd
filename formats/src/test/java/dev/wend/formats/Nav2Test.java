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

    private static String controller(String keys) {
        return "controller_server: {ros__parameters: {controller_plugins: [Main, Dock], Dock: {plugin: x}, Main: {"
                + keys + "}}}\n";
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
        assertThat(messages)
                .singleElement()
                .asString()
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
        assertThat(messages.get(0)).contains("as a car", "no wheelbase", "speed lowered to 0.6");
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
