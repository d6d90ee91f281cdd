package dev.wend.drivers;

import static dev.wend.drivers.Course.piece;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TrackingTest {
    static List<Robot> robots() {
        return List.of(Course.BOX, Course.SMOOTH, Course.CAR, Robot.car(Shape.box(1, 0.5), 1, 0.7, 0.6));
    }

    private static SimOptions flawed(long seed) {
        return SimOptions.EXACT.withSlip(0.1, 0.1).withLag(0.1).withNoise(0.01, seed);
    }

    @ParameterizedTest
    @MethodSource("robots")
    void anExactRobotKeepsToAPlanAtItsLimitsEvenInSurveyCoordinates(Robot robot) {
        for (int seed = 0; seed < 6; seed++) {
            boolean far = seed == 0;
            Course course = Course.random(robot, 1, new Pose(far ? 4e9 : 0, 1, seed), seed);
            Run run = course.run(Drivers.sim(course.problem()));
            assertThat(run.cause()).as(run.reason()).isEqualTo(Run.Cause.ARRIVED);
            assertThat(run.maxPositionError()).isLessThan(far ? 2e-4 : 1e-5);
            assertThat(run.maxHeadingError()).isLessThan(far ? 2e-4 : 1e-5);
        }
    }

    @ParameterizedTest
    @MethodSource("robots")
    void aRobotThatSlipsAndLagsArrivesWithTheReserve(Robot robot) {
        for (int seed = 0; seed < 5; seed++) {
            Course course = Course.random(robot, 1 - Reserve.DEFAULT.share(), new Pose(0, 0, seed), seed);
            Run run = course.run(Drivers.sim(course.problem(), flawed(seed)));
            assertThat(run.cause()).as(run.reason()).isEqualTo(Run.Cause.ARRIVED);
        }
    }

    @ParameterizedTest
    @MethodSource("robots")
    void noTrackerExceedsALimitHoweverFarBehindItIs(Robot robot) {
        for (Tracker tracker : List.of(new Tracker.Lqr(), new Tracker.Busch(0.2, 0.2, 0.2), new Tracker.Stanley(5))) {
            Course course = Course.random(robot, 1, new Pose(0, 0, 0), 7);
            DriveOptions options = DriveOptions.defaults().withTracker(tracker).withMaxError(new Tolerance(99, 9));
            Run run = course.run(
                    Drivers.sim(course.problem(), flawed(1).withSlip(0.3, 0.3).withDelay(0.1)), options);
            assertThat(run.steps()).hasSizeGreaterThan(200);
            Command last = Command.steady(1, 0, 0);
            for (Run.Step step : run.steps()) {
                Command next = step.command();
                assertThat(List.of(next.speed(), next.endSpeed())).allMatch(robot.speed()::contains);
                assertThat(List.of(next.turn(), next.endTurn()))
                        .allMatch(robot.drive().turn()::contains);
                double speedChange =
                        Math.abs(next.speed() - last.endSpeed()) + Math.abs(next.endSpeed() - next.speed());
                double turnChange = Math.abs(next.turn() - last.endTurn()) + Math.abs(next.endTurn() - next.turn());
                assertThat(speedChange).isLessThanOrEqualTo(robot.acceleration() * next.duration() + 1e-12);
                assertThat(turnChange).isLessThanOrEqualTo(robot.drive().turnChange() * next.duration() + 1e-12);
                last = next;
            }
            assertThat(last.endSpeed()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 0.6", "false, -0.6", "true, 0.6", "true, -0.6"})
    void everyTrackerRemovesAnOffsetInBothGears(boolean car, double speed) {
        Robot robot = car ? Robot.car(Shape.box(1, 0.5), 1, 0.7, 0.6) : Course.BOX;
        Course course = Course.of(robot, new Pose(0, 0, 3), piece(5, speed, 0.3), piece(15, speed, 0));
        for (Tracker tracker : List.of(new Tracker.Lqr(), Tracker.Busch.THESIS, new Tracker.Stanley(1))) {
            Run run = course.run(
                    Drivers.sim(course.displaced(-0.05, 0.07, 0.1)),
                    DriveOptions.defaults().withTracker(tracker));
            assertThat(run.cause()).as(tracker + run.reason()).isEqualTo(Run.Cause.ARRIVED);
            assertThat(run.steps().get(run.steps().size() - 1).positionError()).isLessThan(0.01);
        }
    }

    @Test
    void aRobotWithAMinimumSpeedKeepsItUntilItIsStopped() {
        Robot robot = Course.BOX.withSpeed(new Range(0.25, 0.5));
        Course course = Course.of(robot, new Pose(0, 0, 0), piece(3, 0.27, 1), piece(3, 0.37, -1));
        Run run = course.run(Drivers.sim(course.problem(), flawed(0)));
        assertThat(run.cause()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(run.steps())
                .filteredOn(step -> step.time() > 0 && step.time() < 5.5)
                .allMatch(step -> robot.speed().contains(step.command().meanSpeed()));
    }

    @Test
    void aCarSetsItsWheelsBeforeItMoves() {
        Course course = Course.parking();
        Run run = course.run(Drivers.sim(course.problem()));
        assertThat(run.steps().get(0).time()).isCloseTo(-1.5, within(1e-9));
        assertThat(run.steps().get(0).command().turn()).isZero();
        assertThat(run.maxPositionError()).isLessThan(1e-5);
    }

    @Test
    void buschsLawLeavesItsGainOfTheErrorAfterATenthOfASecond() {
        Course course = Course.of(Course.BOX, new Pose(0, 0, 0), piece(3, 0.5, 0));
        DriveOptions options = DriveOptions.defaults().withTracker(new Tracker.Busch(0.9, 0.9, 0.5));
        for (Run.Step step :
                course.run(Drivers.sim(course.displaced(-0.08, 0, 0)), options).steps()) {
            if (step.time() >= 0 && step.time() < 3) {
                assertThat(step.positionError()).isCloseTo(0.08 * Math.pow(0.9, step.time() / 0.1), within(1e-9));
            }
        }
    }

    @Test
    void stanleysFirstCommandIsChensFormula() {
        Course course = Course.of(Course.BOX, new Pose(0, 0, 1), piece(3, 0.5, 0));
        DriveOptions options = DriveOptions.defaults().withTracker(new Tracker.Stanley(2));
        Run.Step first = course.run(Drivers.sim(course.displaced(0, -0.08, -0.1)), options).steps().stream()
                .filter(step -> step.time() > -1e-9)
                .findFirst()
                .orElseThrow();
        assertThat(first.command().turn()).isCloseTo(0.1 + Math.atan(2 * 0.08 / 0.5), within(1e-9));
    }

    @Test
    void buschsCostIsTheSumOfSquaredErrorsAndControls() {
        Course line = Course.of(Course.BOX, new Pose(0, 0, 0), piece(2, 0.5, 0));
        assertThat(Tracker.Busch.THESIS.cost(Course.BOX, line.trajectory()).total())
                .isCloseTo(20 * 0.25, within(1e-9));
        // At 0.4 m/s the robot loses a centimetre a step, and 1² + … + 20² is 2870.
        Tracker.Busch.Cost slow =
                Tracker.Busch.THESIS.cost(Course.BOX.withSpeed(Range.symmetric(0.4)), line.trajectory());
        assertThat(slow.position()).isCloseTo(0.287, within(1e-9));
        assertThat(slow.effort()).isCloseTo(20 * 0.16, within(1e-9));
    }

    @Test
    void theSearchImprovesOnBuschsGainsAndRepeatsWithItsSeed() {
        Trajectory tour = Course.tour().trajectory();
        Tracker.Busch best = Tracker.Busch.search(Course.BOX, tour, 500, 1);
        assertThat(best.cost(Course.BOX, tour).total())
                .isLessThan(Tracker.Busch.THESIS.cost(Course.BOX, tour).total());
        assertThat(Tracker.Busch.search(Course.BOX, tour, 500, 1)).isEqualTo(best);
    }
}
