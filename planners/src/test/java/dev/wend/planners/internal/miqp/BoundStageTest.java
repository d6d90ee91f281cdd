package dev.wend.planners.internal.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.decomposition.internal.bound.TravelBound;
import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.steering.Steering;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BoundStageTest {
    private static final Problem DOOR = Problem.of(
            Plans.door(0.8, 0), Robot.unicycle(Shape.box(0.6, 0.4), 1, 0.7), new Pose(3, 1, 0), new Pose(5, 1, 0));

    /** The bound of a plan is held to its own trajectory. This one has nothing so near to be held to. */
    private static double unaided(Problem problem, double known, long work) {
        TravelBound bound = new TravelBound(Query.of(problem));
        bound.beat(1.25 * known + 0.01);
        bound.tighten(Double.POSITIVE_INFINITY, work, Deadline.NEVER);
        return bound.value();
    }

    private static double gap(Plan plan) {
        return 1
                - plan.report().durationBound().orElseThrow()
                        / plan.trajectory().duration();
    }

    @Property(tries = 10, seed = "5")
    void itIsBelowAKnownTrajectoryAndEveryPlanners(@ForAll long seed) {
        RandomProblems.Known known = RandomProblems.of(seed);
        Problem problem = known.problem();
        boolean timed = problem.objective().kind() == Objective.Kind.TIME;
        ToDoubleFunction<Trajectory> measure = timed ? Trajectory::duration : Trajectory::length;
        Plan own = Plans.plan(problem, PlanOptions.defaults());
        double least = Math.min(measure.applyAsDouble(known.trajectory()), measure.applyAsDouble(own.trajectory()));
        for (String name : List.of("hybrid-a-star", "rrt-connect")) {
            if (Wend.planner(name).plan(problem, PlanOptions.defaults().withTimeLimit(Duration.ofMillis(100)))
                    instanceof Plan.Solved other) {
                least = Math.min(least, measure.applyAsDouble(other.trajectory()));
            }
        }
        assertThat(unaided(problem, least, 200_000)).isLessThanOrEqualTo(least);
        assertThat((timed ? own.report().durationBound() : own.report().lengthBound()).orElseThrow())
                .isBetween(0.0, least);
        assertThat(timed ? own.report().lengthBound() : own.report().durationBound())
                .isEmpty();
    }

    @Property(tries = 60, seed = "6")
    void withoutObstaclesItIsTheCurveOfReedsAndSheppOrOfDubins(@ForAll long seed) {
        Random random = new Random(seed);
        Robot car = Robot.car(Shape.box(1, 1), 1, 1, Math.PI / 4).withSpeed(new Range(-random.nextInt(2), 1));
        Pose goal = new Pose(random.nextDouble(-4, 4), random.nextDouble(-4, 4), random.nextDouble(-4, 4));
        Problem problem = Problem.of(World.of(new Bounds(-20, -20, 20, 20)), car, new Pose(0, 0, 1), goal)
                .withTolerance(new Tolerance(0, 0));
        double curve = Steering.of(Query.of(problem)).leastSteadyCost(new Pose(0, 0, 1), Goal.at(goal));
        assertThat(unaided(problem, curve, 100_000)).isBetween(curve * (1 - 1e-3), curve);
    }

    @Test
    void aRunStopsAsSoonAsItIsWithinWhatWasAsked() {
        List<Plan> heard = new ArrayList<>();
        Plan rough = Plans.plan(DOOR, PlanOptions.defaults().withStopWithin(0.9).withListener(heard::add));
        Plan near = Plans.plan(DOOR, PlanOptions.defaults().withStopWithin(0.15));
        assertThat(heard).allMatch(plan -> plan.report().durationBound().isPresent());
        assertThat(gap(near)).isBetween(0.0, 0.15);
        assertThat(rough.trajectory().duration())
                .isGreaterThan(near.trajectory().duration());
        assertThat(List.of(rough.report(), near.report()))
                .allMatch(report -> report.program().isEmpty() && !report.cutShort());
    }

    @Test
    void aShareThatCannotBeProvedStillGivesTheBestPlan() {
        Plan plan = Plans.plan(DOOR, PlanOptions.defaults().withStopWithin(0));
        assertThat(plan.report().notes()).anyMatch(note -> note.contains("not proved to be within 0%"));
        assertThat(plan.trajectory().duration()).isCloseTo(Plans.solve(DOOR).duration(), withinPercentage(0.1));
    }

    @Test
    void aTimeLimitTightensItAndIsNotUsedUp() {
        Plan patient = Plans.plan(DOOR, PlanOptions.defaults().withTimeLimit(Duration.ofHours(1)));
        assertThat(patient.report().cutShort()).isFalse();
        assertThat(gap(patient)).isLessThan(gap(Plans.plan(DOOR, PlanOptions.defaults())));
    }

    @Test
    void aStartInsideTheClearanceIsBoundedFromTheStart() {
        Problem problem = Problem.of(
                World.of(Plans.ROOM),
                Plans.CART.withClearance(0.5),
                Start.at(new Pose(1, 0.4, 0)).withLeavesClearance(true),
                Goal.at(7, 1));
        Plan plan = Plans.plan(problem, PlanOptions.defaults());
        assertThat(plan.report().durationBound().orElseThrow()).isBetween(6.01, 6.05);
    }

    @Test
    void anotherPlannerSaysThatItCannotStopWithinAShare() {
        Plan plan =
                Wend.planner("hybrid-a-star").plan(DOOR, PlanOptions.defaults().withStopWithin(0.5));
        assertThat(plan.report().durationBound()).isEmpty();
        assertThat(plan.report().notes()).anyMatch(note -> note.contains("hybrid-a-star has no bound"));
    }
}
