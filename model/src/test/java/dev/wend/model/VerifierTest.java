package dev.wend.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifierTest {
    private static final Bounds ROOM = new Bounds(0, 0, 10, 10);
    private static final Robot ROBOT = Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5);
    private static final Pose LEFT = new Pose(1, 5, 0);
    private static final Pose RIGHT = new Pose(9, 5, 0);

    private static Sample at(double time, double x, double speed, double acceleration) {
        return new Sample(time, new Pose(x, 5, 0), speed, 0, acceleration, 0);
    }

    private static String verdict(World world, Robot robot, Sample... samples) {
        return verdict(Problem.of(world, robot, LEFT, RIGHT), samples);
    }

    private static String verdict(Problem problem, Sample... samples) {
        return Verifier.verify(problem, new Trajectory(problem.robot().drive(), List.of(samples)))
                        instanceof Verdict.Invalid invalid
                ? invalid.reason()
                : "valid";
    }

    private static String across(World world, Robot robot) {
        return verdict(world, robot, at(0, 1, 1, 0), at(8, 9, 0, 0));
    }

    @Test
    void aHairlinePostBetweenTwoSamplesIsFoundAtItsFirstTouch() {
        assertThat(across(World.of(ROOM, Shape.circle(5, 5.1, 1e-6)), ROBOT))
                .isEqualTo("it hits an obstacle at t = 3.7 s, (4.7, 5)");
    }

    @ParameterizedTest
    @CsvSource({"1e-7, valid", "-1e-7, hits"})
    void aWallIsJudgedToATenthOfAMicrometre(double gap, String expected) {
        World world = World.of(ROOM, Shape.box(new Point(5, 5.7 + gap), 4, 1, 0));
        assertThat(across(world, ROBOT)).contains(expected);
    }

    @ParameterizedTest
    @CsvSource({"1e-6, valid", "-1e-6, hits"})
    void aCornerIsSweptRoundDuringATurnOnTheSpot(double gap, String expected) {
        World world = World.of(ROOM, Shape.circle(1, 5 + Math.hypot(0.3, 0.2) + 0.1 + gap, 0.1));
        Pose turned = new Pose(1, 5, 3);
        assertThat(verdict(
                        Problem.of(world, ROBOT, LEFT, turned),
                        new Sample(0, LEFT, 0, 1, 0, 0),
                        new Sample(3, turned, 0, 0, 0, 0)))
                .contains(expected);
    }

    @Test
    void clearanceHoldsFromObstaclesAndBounds() {
        World world = World.of(ROOM, Shape.box(new Point(5, 6), 4, 1, 0));
        assertThat(across(world, ROBOT.withClearance(0.3))).isEqualTo("valid");
        assertThat(across(world, ROBOT.withClearance(0.301))).contains("within its clearance");
        assertThat(across(World.of(new Bounds(0, 4.6, 10, 10)), ROBOT.withClearance(0.21)))
                .contains("leaves the bounds");
    }

    @Test
    void onlyTheConfinedPartMustStayInside() {
        World narrow = World.of(new Bounds(1, 5, 9, 6));
        assertThat(across(narrow, ROBOT)).contains("leaves the bounds");
        assertThat(across(narrow.withConfine(World.Confine.ORIGIN), ROBOT)).isEqualTo("valid");
    }

    @Test
    void endsLimitsAndKinematicsAreEachNamed() {
        World world = World.of(ROOM);
        assertThat(verdict(world, ROBOT, at(0, 1.001, 1, 0), at(7.999, 9, 0, 0)))
                .contains("does not begin at the start");
        assertThat(verdict(world, ROBOT, at(0, 1, 1, 0), at(7.98, 8.98, 0, 0))).contains("0.02 m from the goal");
        assertThat(verdict(world, ROBOT, at(0, 1, 2, 0), at(4, 9, 0, 0))).contains("speed reaches 2");
        assertThat(verdict(world, ROBOT, at(0, 1, 1, 0), at(7, 9, 0, 0))).contains("miss the next sample by 1 m");
        assertThat(verdict(world, ROBOT.withSpeed(new Range(0.5, 1)), at(0, 1, 0.4, 0), at(20, 9, 0, 0)))
                .contains("speed reaches 0.4");
    }

    @Test
    void smallSlidesAddUp() {
        Sample[] samples = IntStream.rangeClosed(0, 80)
                .mapToObj(i -> at(0.0995 * i, 1 + 0.1 * i, 1, 0))
                .toArray(Sample[]::new);
        assertThat(verdict(World.of(ROOM), ROBOT, samples)).contains("have slid");
    }

    @Test
    void anAccelerationLimitBindsTheRateTheJumpsAndBothEnds() {
        World world = World.of(ROOM);
        Robot robot = ROBOT.withAcceleration(0.5);
        assertThat(verdict(world, robot, at(0, 1, 0, 0.5), at(2, 2, 1, 0), at(8, 8, 1, -0.5), at(10, 9, 0, 0)))
                .isEqualTo("valid");
        assertThat(verdict(world, robot, at(0, 1, 0, 1), at(1, 1.5, 1, 0), at(7.5, 8, 1, -0.5), at(9.5, 9, 0, 0)))
                .contains("over the limit");
        assertThat(verdict(world, robot, at(0, 1, 0, 0.5), at(2, 2, 1, 0), at(9, 9, 0, 0)))
                .contains("jumps");
        assertThat(verdict(world, robot, at(0, 1, 0, 0.5), at(2, 2, 1, 0), at(9, 9, 1, 0)))
                .contains("does not end at 0");
        assertThat(verdict(world, robot, at(0, 1, 1, 0), at(7, 8, 1, -0.5), at(9, 9, 0, 0)))
                .contains("does not begin at 0");
    }

    @Test
    void aCarTurnsByItsSteering() {
        Robot car = Robot.car(Shape.box(0.6, 0.4), 1, 2, 0.9);
        Pose end = new Pose(3, 7, Math.PI / 2);
        Problem problem = Problem.of(World.of(ROOM), car, LEFT, end);
        Sample last = new Sample(Math.PI, end, 0, 0, 0, 0);
        assertThat(verdict(problem, new Sample(0, LEFT, 1, Math.PI / 4, 0, 0), last))
                .isEqualTo("valid");
        assertThat(verdict(problem, new Sample(0, LEFT, 1, 0.5, 0, 0), last)).contains("miss the next sample");
    }
}
