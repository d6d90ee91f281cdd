package dev.wend.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OmniAndTrailerVerifierTest {
    private static final World OPEN = World.of(new Bounds(-50, -50, 50, 50));
    private static final Robot OMNI = Robot.omni(Shape.box(0.6, 0.4), 1, 2);
    private static final Drive.Car CAR = new Drive.Car(1, Range.symmetric(1), Double.POSITIVE_INFINITY);

    private static Robot towing(double maxAngle) {
        return Robot.car(Shape.box(1, 0.5), 2, 1, 1)
                .withDrive(CAR.withTrailer(new Trailer(2, Shape.box(2, 0.5), maxAngle)));
    }

    /** Returns the trajectory of one interval that lasts so many seconds. */
    private static Trajectory driven(Robot robot, Sample first, double seconds) {
        return new Trajectory(
                robot.drive(), List.of(first, RobotModel.of(robot.drive()).after(first, seconds)));
    }

    private static String fault(World world, Robot robot, Trajectory way) {
        Problem problem = Problem.of(
                world,
                robot,
                Start.from(way.samples().get(0)),
                Goal.at(way.end().pose()));
        return fault(problem, way);
    }

    private static String fault(Problem problem, Trajectory way) {
        return Verifier.verify(problem, way) instanceof Verdict.Invalid invalid ? invalid.reason() : "none";
    }

    @ParameterizedTest
    @CsvSource({"0.6, 0.8, none", "0.8, 0.8, the speed reaches 1.131"})
    void anOmniRobotsLimitIsOnTheLengthOfItsVelocity(double ahead, double left, String fault) {
        Sample first = new Sample(0, new Pose(0, 0, 1), ahead, 2, 0, 0, left, 0);
        assertThat(fault(OPEN, OMNI, driven(OMNI, first, 1))).contains(fault);
    }

    @ParameterizedTest
    @CsvSource({"1, none", "0.99, the acceleration is 1"})
    void andOnThatOfItsAcceleration(double limit, String fault) {
        Sample first = new Sample(0, new Pose(0, 0, 1), 0.6, 2, -0.6, 0, 0.8, -0.8);
        assertThat(fault(OPEN, OMNI.withAcceleration(limit), driven(OMNI, first, 1)))
                .contains(fault);
    }

    @Test
    void aVelocityThatTurnsWithTheRobotHasJumped() {
        Trajectory first = driven(OMNI, new Sample(0, new Pose(0, 0, 0), 0.5, 1, 0, 0), 1);
        Trajectory braking = driven(OMNI, new Sample(0, first.end().pose(), 0.5, 0, -0.5, 0), 1);
        assertThat(fault(OPEN, OMNI.withAcceleration(1), Trajectories.joined(List.of(first, braking))))
                .contains("the velocity jumps by 0.479");
    }

    /** The speed falls from 1 to 0.6 m/s and rises again, as the robot swings out to y = −0.4 and back. */
    @ParameterizedTest
    @CsvSource({"0.6, 0.2, 0.67, none", "0.6, 0.2, 0.59, too fast", "1.1, 0.1, 0.67, too fast"})
    void aZoneHoldsAnOmniRobotToTheLengthOfItsVelocity(double x, double length, double limit, String fault) {
        World world = OPEN.withZones(List.of(new Zone(Shape.box(new Point(x, 0), length, 9, 0), limit)));
        Sample first = new Sample(0, new Pose(0, 0, 0), 0.6, 1, 0, 0, -0.8, 0.8);
        assertThat(fault(world, OMNI, driven(OMNI, first, 2))).contains(fault);
    }

    @Test
    void anotherRobotMayNotMoveSideways() {
        Robot cart = Robot.unicycle(Shape.box(0.6, 0.4), 1, 2);
        Trajectory way = driven(cart, new Sample(0, new Pose(0, 0, 0), 0.5, 0, 0, 0, 0.1, 0), 1);
        assertThat(fault(Problem.of(OPEN, cart, new Pose(0, 0, 0), way.end().pose()), way))
                .contains("moves sideways");
    }

    @Test
    void aHitchThatBendsTooFarOnlyBetweenTwoSamplesIsFound() {
        Trajectory way = driven(towing(1), new Sample(0, new Pose(0, 0, 0), 1, 0.6, 0, -0.2), 4);
        double peak = Trajectories.poses(way, 2000).stream()
                .mapToDouble(Pose::hitch)
                .max()
                .orElseThrow();
        assertThat(Math.abs(way.end().pose().hitch())).isLessThan(peak / 2);
        assertThat(fault(OPEN, towing(peak + 1e-5), way)).isEqualTo("none");
        assertThat(fault(OPEN, towing(peak - 1e-5), way)).contains("the hitch angle reaches");
    }

    @Test
    void aTrailerThatCutsACornerHitsWhatTheCarMisses() {
        // The car goes round a circle of 4 m, and the trailer's axle settles on one of √12 m.
        Sample first = new Sample(0, new Pose(4, 0, Math.PI / 2, Math.PI / 6), 1, Math.atan(0.25), 0, 0);
        Trajectory way = driven(towing(1), first, 12);
        for (double gap : new double[] {1e-4, -1e-4}) {
            World post = OPEN.withObstacles(List.of(Shape.circle(0, Math.sqrt(12) - 0.25 - 0.01 - gap, 0.01)));
            assertThat(fault(post, towing(1), way)).startsWith(gap > 0 ? "none" : "the trailer hits an obstacle");
        }
    }

    @Test
    void theTrailerMustBeginFollowAndEndAsGiven() {
        Robot robot = towing(1);
        Trajectory way = driven(robot, new Sample(0, new Pose(0, 0, 0, 0.5), 1, 0, 0, 0), 1);
        Pose end = way.end().pose();
        Problem problem = Problem.of(OPEN, robot, new Pose(0, 0, 0, 0.5), end);
        assertThat(fault(problem.withStart(problem.start().withHitch(0.4)), way))
                .contains("the trailer does not begin");
        Goal straight = Goal.at(end.withHitch(0));
        assertThat(fault(Problem.of(OPEN, robot, problem.start(), straight), way))
                .contains("the trailer ends 0.307 rad");
        assertThat(fault(Problem.of(OPEN, robot, problem.start(), straight.withHitch(OptionalDouble.empty())), way))
                .isEqualTo("none");
        Trajectory claimed = new Trajectory(
                robot.drive(), List.of(way.samples().get(0), Trajectories.withPose(way.end(), end.withHitch(0))));
        assertThat(fault(Problem.of(OPEN, robot, problem.start(), straight), claimed))
                .contains("miss the next sample");
        assertThat(fault(problem, new Trajectory(CAR, way.samples()))).contains("another kind of drive");
    }

    @Test
    void whatARobotDoesNotHaveIsRefusedByName() {
        Pose here = new Pose(0, 0, 0);
        assertThatThrownBy(() -> OMNI.withSpeed(new Range(0, 1))).hasMessageContaining("one speed for all directions");
        assertThatThrownBy(() -> OMNI.withLateralAcceleration(1)).hasMessageContaining("one acceleration");
        assertThatThrownBy(() -> Problem.of(OPEN, OMNI, here.withHitch(0.1), here))
                .hasMessageContaining("no trailer");
        assertThatThrownBy(() -> Problem.of(OPEN, towing(1), here, here.withHitch(1.1)))
                .hasMessageContaining("limit of 1");
        assertThatThrownBy(() -> Problem.of(
                        OPEN, towing(1), new Start(here, 0, OptionalDouble.empty(), false, 1), Goal.at(here)))
                .hasMessageContaining("only an omni robot");
    }
}
