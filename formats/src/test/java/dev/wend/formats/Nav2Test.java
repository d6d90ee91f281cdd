package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Drive;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The robot and the limits that Nav2's plugins describe. */
class Nav2Test extends Nav2Fixture {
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
                                0.9,
                                new Drive.Unicycle(new Range(-1.2, 1.4), 1.9))
                        .withDeceleration(0.7));
        assertThat(messages).hasSize(2);
        assertThat(messages.get(0))
                .contains("turn braking 3 rad/s^2", "turn acceleration 1.9 rad/s^2", "takes the smaller");
        assertThat(account())
                .contains(
                        "as a unicycle",
                        "radius 0.2 m from global_costmap.robot_radius",
                        "clearance 0.01 m from Nav2's default for global_costmap.footprint_padding",
                        "speed 0.6 m/s from controller_server.Main.max_vel_x",
                        "reverse speed 0.3 m/s from velocity_smoother.min_velocity",
                        "acceleration 0.9 m/s^2 from velocity_smoother.max_accel",
                        "braking 0.7 m/s^2 from velocity_smoother.max_decel");
    }

    @Test
    void takesAControllersBrakingAndLateralLimits() throws IOException {
        assertThat(read(COSTMAP + controller("plugin: a::MPPIController, ax_max: 1, ax_min: -3"))
                        .deceleration())
                .hasValue(3);
        assertThat(read(COSTMAP + controller("plugin: a::VectorPursuitController, max_lateral_accel: 0.5"))
                        .lateralAcceleration())
                .isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max_vel_x: 1, max_speed_xy: 0.9, max_vel_theta: 2, acc_lim_x: 0 | 0 | 0.9 | 2 | Infinity | Infinity
            max_vel_x: 1, min_vel_x: 0.1, max_vel_theta: 2, decel_lim_x: -3 | 0 | 1 | 2 | 3 | Infinity
            plugin: a::MPPIController, vy_max: 9, ax_max: 2 | -0.35 | 0.5 | 1.9 | 2 | Infinity
            plugin: a::MPPIController, motion_model: Omni, vx_max: 2, vx_min: -1, wz_max: 3, ax_max: 4, ax_min: -4, az_max: 6 | -1 | 2 | 3 | 4 | 6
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
}
