package dev.wend.planners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.Verifier;
import dev.wend.model.World;
import dev.wend.planners.internal.MethodPlanner;
import dev.wend.planners.internal.miqp.Pipeline;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default planner prefers among valid trajectories. */
class ComfortTest {
    private static final double RADIUS = 0.2;
    private static final Robot DISC = Robot.unicycle(Shape.circle(0, 0, RADIUS), 0.5, 1)
            .withAcceleration(2)
            .withDrive(new Drive.Unicycle(Range.symmetric(1), 3));
    private static final World OPEN = World.of(new Bounds(0, 0, 12, 8));
    private static final Problem ROUND_A_WALL = Problem.of(
            OPEN.withObstacles(List.of(box(3, 0, 9, 4))),
            DISC,
            new Pose(1.5, 2, Math.PI / 2),
            new Pose(10.5, 2, -Math.PI / 2));
    private static final Objective NEAREST = Objective.TIME.withAim(Objective.Aim.NEAREST);

    /** It has time for all of its work, however busy the machine is. */
    private static final Planner PATIENT = new MethodPlanner(new Pipeline(), 600);

    private static Plan plan(Problem problem) {
        return PATIENT.plan(problem, PlanOptions.defaults());
    }

    private static Shape box(double left, double bottom, double right, double top) {
        return Shape.polygon(List.of(
                new Point(left, bottom), new Point(right, bottom), new Point(right, top), new Point(left, top)));
    }

    private static Trajectory solve(Problem problem) {
        Trajectory trajectory = plan(problem).trajectory();
        assertThat(Verifier.verify(problem, trajectory).isValid()).isTrue();
        return trajectory;
    }

    private static List<Sample> closely(Trajectory trajectory) {
        return IntStream.rangeClosed(0, 2000)
                .mapToObj(i -> trajectory.sample(trajectory.duration() * i / 2000))
                .toList();
    }

    private static double variation(Trajectory trajectory) {
        List<Sample> samples = trajectory.samples();
        return IntStream.range(1, samples.size())
                .mapToDouble(
                        i -> Math.abs(samples.get(i).turn() - samples.get(i - 1).turn()))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.5})
    void keepsThePreferredClearanceAlongAWall(double preferred) {
        Trajectory trajectory = solve(ROUND_A_WALL.withObjective(Objective.TIME.withPreferredClearance(preferred)));
        assertThat(closely(trajectory).stream().map(Sample::pose).filter(pose -> pose.x() > 3 && pose.x() < 9))
                .isNotEmpty()
                .allSatisfy(pose -> assertThat(pose.y() - 4 - RADIUS).isBetween(0.9 * preferred, preferred + 0.2));
    }

    @Test
    void goesDownTheMiddleOfADoorThatIsTooNarrowForIt() {
        World walled = OPEN.withObstacles(List.of(box(5.5, 0, 6.5, 3.7), box(5.5, 4.3, 6.5, 8)));
        Trajectory trajectory = solve(Problem.of(walled, DISC, new Pose(2, 2, 0), new Pose(10, 2, 0))
                .withObjective(Objective.TIME.withPreferredClearance(0.5)));
        assertThat(closely(trajectory).stream().map(Sample::pose).filter(pose -> Math.abs(pose.x() - 6) < 0.5))
                .isNotEmpty()
                .allSatisfy(pose -> assertThat(pose.y()).isCloseTo(4, within(0.02)));
    }

    @Test
    void byDefaultTheTurningControlMovesNoMoreThanTheBendsNeed() {
        // Four bends each take the turn rate out and back.
        List<Sample> samples = solve(ROUND_A_WALL).samples();
        double[] changes = IntStream.range(1, samples.size())
                .mapToDouble(i -> samples.get(i).turn() - samples.get(i - 1).turn())
                .filter(change -> Math.abs(change) > 0.01)
                .toArray();
        assertThat(IntStream.range(1, changes.length)
                        .filter(i -> changes[i] * changes[i - 1] < 0)
                        .count())
                .isLessThanOrEqualTo(7);
    }

    @Test
    void smoothnessMovesTheTurningControlLess() {
        Trajectory smooth = solve(ROUND_A_WALL.withObjective(new Objective(Objective.Kind.TIME, 0, 0.5)));
        assertThat(variation(smooth)).isLessThan(0.8 * variation(solve(ROUND_A_WALL)));
    }

    @Test
    void smoothnessEndsWithACarsWheelsStraight() {
        Robot car = DISC.withDrive(new Drive.Car(1, Range.symmetric(0.6), 0.5));
        Problem problem = Problem.of(OPEN, car, new Pose(2, 2, 0), new Pose(7, 4, Math.PI / 2));
        assertThat(solve(problem.withObjective(new Objective(Objective.Kind.TIME, 0, 0.1)))
                        .end()
                        .turn())
                .isCloseTo(0, within(1e-3));
    }

    @Test
    void turnsRoundEarlyAndNotLate() {
        Trajectory trajectory = solve(Problem.of(OPEN, DISC, new Pose(11, 4, 0), new Pose(1, 4, Math.PI)));
        double reversed = closely(trajectory).stream()
                .mapToDouble(state -> Math.max(0, -state.speed()) * trajectory.duration() / 2000)
                .sum();
        assertThat(reversed).isLessThan(2.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 5})
    void aimingNearestEndsOnTheGoal(double ahead) {
        Pose goal = new Pose(2 + ahead, 4, 0.2);
        Problem quickest = Problem.of(OPEN, DISC, new Pose(2, 4, 0), goal).withTolerance(new Tolerance(0.25, 0.25));
        Plan plan = plan(quickest.withObjective(NEAREST));
        Pose end = plan.trajectory().end().pose();
        assertThat(end.distanceTo(goal)).isLessThan(1e-3);
        assertThat(end.heading()).isCloseTo(0.2, within(1e-3));
        assertThat(plan.report().durationBound().orElse(0))
                .isLessThanOrEqualTo(solve(quickest).duration());
    }

    @Test
    void aimingNearestUsesSomeOfTheToleranceOfABlockedGoal() {
        Pose goal = new Pose(6, 4.1, 0);
        Problem problem = Problem.of(ROUND_A_WALL.world(), DISC, new Pose(1.5, 6, 0), goal)
                .withTolerance(new Tolerance(0.6, 0.25))
                .withObjective(NEAREST);
        Plan plan = plan(problem);
        assertThat(plan.trajectory().end().pose().distanceTo(goal)).isBetween(0.1, 0.151);
        assertThat(plan.report().notes()).anyMatch(note -> note.contains("25% of the tolerance"));
    }

    @Test
    void anotherPlannerSaysWhatItDoesNotHonour() {
        Plan plan = Wend.planner("hybrid-a-star")
                .plan(ROUND_A_WALL.withObjective(NEAREST.withPreferredClearance(0.5)), PlanOptions.defaults());
        assertThat(String.join("\n", plan.report().notes()))
                .contains("not honour preferred_clearance", "not honour aim");
    }
}
