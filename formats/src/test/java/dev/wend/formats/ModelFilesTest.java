package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Drive;
import dev.wend.model.Plan;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trailer;
import dev.wend.model.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFilesTest extends Nav2Fixture {
    private static final String OMNI = "model: omni, turn_rate: 0, acceleration: 1";
    private static final String TOWING = "model: car, wheelbase: 1, steering: 0.5,"
            + " trailer: {length: 2, footprint: {box: {size: [2, 1]}}, max_angle: 1}";

    private Problem problem(String robot, String rest) throws IOException {
        return ProblemFiles.read(Files.writeString(
                folder.resolve("p.yaml"),
                "{world: {bounds: [0, 0, 9, 9]}, goal: [8, 8], robot: {footprint: {circle: {radius: 0.2}}, speed: 2, "
                        + robot + "}, " + rest + "}"));
    }

    @Test
    void anOmniRobotsStartAndSamplesAreAlongTheWorldsAxes() throws IOException {
        Problem problem = problem(OMNI, "start: [1, 1, 90deg, 0.3, 0.4, 0]");
        assertThat(problem.robot())
                .isEqualTo(Robot.omni(Shape.circle(0, 0, 0.2), 2, 0).withAcceleration(1));
        assertThat(problem.start().speed()).isCloseTo(0.4, within(1e-15));
        assertThat(problem.start().sideways()).isCloseTo(-0.3, within(1e-15));
        Sample sample = new Sample(0, problem.start().pose(), 0.4, 0.1, 0.5, 0.2, -0.3, 0.6);
        assertWritten(
                problem,
                sample,
                "t,x,y,theta,vx,vy,omega,ax,ay,alpha",
                0,
                1,
                1,
                Math.PI / 2,
                0.3,
                0.4,
                0.1,
                -0.6,
                0.5,
                0.2);
    }

    @Test
    void aTrailersAnglesAreTheHitchsInAProblemAndItsOwnInAPlan() throws IOException {
        Problem problem = problem(TOWING, "start: [1, 1, 2], hitch: {start: 0.5, goal: Any}");
        assertThat(problem.robot().drive().trailer()).contains(new Trailer(2, Shape.box(2, 1), 1));
        assertThat(problem.goal().hitch()).isEmpty();
        Sample sample = new Sample(0, problem.start().pose(), 0.4, 0.1, 0.5, 0.2);
        assertWritten(
                problem, sample, "t,x,y,theta,trailer,v,steering,a,steering_rate", 0, 1, 1, 2, 1.5, 0.4, 0.1, 0.5, 0.2);
    }

    private void assertWritten(Problem problem, Sample sample, String header, double... values) throws IOException {
        Trajectory way = new Trajectory(problem.robot().drive(), List.of(sample));
        PlanFiles.writeCsv(way, folder.resolve("a.csv"));
        List<String> lines = Files.readAllLines(folder.resolve("a.csv"));
        assertThat(lines.get(0)).isEqualTo(header);
        assertThat(Stream.of(lines.get(1).split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(values, within(1e-15));
        PlanFiles.write(
                new Plan.Solved(way, "a", 0, new Plan.Report("a", 0, Optional.empty(), List.of(), List.of())),
                folder.resolve("a.json"));
        assertThat(PlanFiles.read(folder.resolve("a.json"), way.drive())
                        .samples()
                        .get(0))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-15, Double.class)
                .isEqualTo(sample);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of(OMNI + ", deceleration: 2", "start: [1, 1, 0]", "an omni robot has no deceleration"),
                Arguments.of(OMNI, "start: [1, 1, 0, 1.5, 1.5]", "the start's speed is 2.121"),
                Arguments.of(OMNI, "start: [1, 1, 0], hitch: {start: 0}", "the robot has no trailer"),
                Arguments.of(TOWING, "start: [1, 1, 0], hitch: {goal: 70deg}", "max_angle of 1"),
                Arguments.of(TOWING, "start: [1, 1, 0, 0, 0, 0]", "the speed and the turn rate or steering"),
                Arguments.of(TOWING.replace("max_angle: 1", "max_angle: 60"), "start: [1, 1, 0]", "give it in radians"),
                Arguments.of(TOWING.replace("length: 2,", ""), "start: [1, 1, 0]", "'length' is missing"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsNamedWithItsPlace(String robot, String rest, String words) {
        assertThatThrownBy(() -> problem(robot, rest))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("p.yaml:1:")
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({"car1_v0, unicycle1_sphere_v0", "car_first_order_with_1_trailers_0, unicycle_first_order_0_sphere"})
    void dynobenchsTrailerAndDiscAreReadByEitherName(String towing, String disc) throws IOException {
        String text = "{environment: {min: [0, 0], max: [6, 6]}, robots: [{type: %s, start: [%s], goal: [%s]}]}";
        Problem problem = ProblemFiles.read(
                Files.writeString(folder.resolve("a.yaml"), text.formatted(towing, "1, 1, 3, -3", "4, 4, 0.25, 0.5")));
        assertThat(problem.start().pose().hitch()).isCloseTo(6 - 2 * Math.PI, within(1e-15));
        assertThat(problem.goal().hitch()).hasValue(-0.25);
        assertThat(problem.robot().speed()).isEqualTo(new Range(-0.1, 0.5));
        assertThat(problem.robot().drive().trailer()).contains(new Trailer(0.5, Shape.box(0.3, 0.25), Math.PI / 4));
        assertThat(ProblemFiles.read(
                                Files.writeString(folder.resolve("a.yaml"), text.formatted(disc, "1, 1, 0", "4, 4, 0")))
                        .robot())
                .isEqualTo(Robot.unicycle(Shape.circle(0, 0, 0.4), 0.5, 0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plugin: a::MPPIController, motion_model: Omni, vx_min: -0.5, vy_max: 0.4, wz_max: 1, ax_max: 3, ay_min: -2
            max_vel_x: 0.6, min_vel_x: -0.6, max_vel_y: 0.4, max_vel_theta: 1, acc_lim_x: 2.5, acc_lim_y: 2
            plugin: a::TebLocalPlannerROS, max_vel_x_backwards: 0.4, max_vel_y: 1, max_vel_theta: 1, acc_lim_y: 2
            """)
    void nav2sHolonomicBaseGetsTheLeastLimitOfAnyAxis(String keys) throws IOException {
        Robot robot = read(COSTMAP + controller(keys));
        assertThat(robot.withClearance(0))
                .isEqualTo(Robot.omni(robot.footprint(), 0.4, 1).withAcceleration(2));
        assertThat(account()).contains("is read as an omni robot");
        assertThat(read(COSTMAP + SMOOTHER + controller(keys)).drive()).isInstanceOf(Drive.Unicycle.class);
    }
}
