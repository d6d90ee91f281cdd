package dev.wend.planners.internal.miqp;

import static dev.wend.planners.internal.miqp.Plans.CART;
import static dev.wend.planners.internal.miqp.Plans.COLD;
import static dev.wend.planners.internal.miqp.Plans.ROOM;
import static dev.wend.planners.internal.miqp.Plans.plan;
import static dev.wend.planners.internal.miqp.Plans.solve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.Verifier;
import dev.wend.model.World;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.steering.Robots;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplanningTest {
    private static final Problem BLOCK = Problem.of(
            World.of(ROOM, Shape.box(new Point(4, 4.2), 1.5, 3, 0)),
            CART.withAcceleration(0.8),
            new Pose(1, 3.6, 0),
            new Pose(7, 3.6, 0));

    /** Plans until there is any trajectory. */
    private static Plan.Solved first(Problem problem, PlanOptions options) {
        AtomicBoolean found = new AtomicBoolean();
        Plan plan = plan(problem, options.withListener(it -> found.set(true)).withCancellation(found::get));
        assertThat(plan).as("%s", problem.start()).isInstanceOf(Plan.Solved.class);
        return (Plan.Solved) plan;
    }

    @Property(tries = 14, seed = "4")
    void noStateOfAPlanIsLostAndThePreviousPlanIsNeverWorsened(@ForAll long seed) {
        Problem problem = RandomProblems.of(seed).problem();
        Trajectory whole = solve(problem);
        CostWeights costs = CostWeights.ranking(problem);
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 3; i++) {
            double time = whole.duration() * Math.sqrt(random.nextDouble());
            Problem rest = problem.withStart(Start.from(whole.sample(time)));
            first(rest, PlanOptions.defaults());
            assertThat(costs.of(first(rest, COLD.withPrevious(whole)).trajectory()))
                    .isLessThanOrEqualTo(costs.of(Trajectories.after(whole, time)) + 1e-5);
        }
    }

    @Test
    void aRobotThatSwingsOutOfABayTooFastForTheUsualBrakingGoesOn() {
        World bay = World.of(
                new Bounds(-4, -4, 5, 4),
                Shape.box(new Point(2.5, 0.55), 5, 0.4, 0),
                Shape.box(new Point(2.5, -0.55), 5, 0.4, 0));
        Robot robot = new Robot(
                Shape.box(0.8, 0.5), 0, new Range(-0.2, 0.4), 0.5, new Drive.Unicycle(Range.symmetric(0.3), 0.5));
        Start start = new Start(
                new Pose(0.13727023106670538, -0.000649302472564392, 0.22114912085010488),
                -0.19999999724665576,
                OptionalDouble.of(0.2999994022539315));
        assertThat(solve(Problem.of(bay, robot, start, Goal.at(new Pose(-2, 2, Math.PI))))
                        .duration())
                .isLessThan(12.02);
    }

    /** The goal itself lies 6 mm inside the turning circle, and the corridor has no room for a loop. */
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.2, 0.6})
    void aCarThatCannotReverseEndsWithinTheToleranceWithoutALoop(double angle) {
        Robot car = Robot.car(Shape.box(0.3, 0.2), 1, 1, Math.PI / 4).withSpeed(new Range(0, 1));
        Pose goal = new Pose(0.994 * Math.sin(angle), 1 - 0.994 * Math.cos(angle), angle);
        Plan.Solved plan = (Plan.Solved) plan(
                Problem.of(World.of(new Bounds(-1, -0.6, 2, 0.6)), car, new Pose(0, 0, 0), goal),
                PlanOptions.defaults());
        assertThat(plan.trajectory().length()).isBetween(angle - 0.011, angle);
    }

    @Test
    void aPreviousPlanIsBentToANoisyStartAMovedGoalAndANewObstacle() {
        Trajectory whole = solve(BLOCK);
        Sample state = whole.sample(1.5);
        Pose pose = state.pose();
        Pose ahead = whole.sample(5.5).pose();
        World changed = BLOCK.world()
                .withObstacles(
                        List.of(BLOCK.world().obstacles().get(0), Shape.circle(ahead.x(), ahead.y() + 0.25, 0.1)));
        Start noisy = new Start(
                new Pose(pose.x() + 0.03, pose.y() - 0.04, pose.heading() + 0.05),
                0.95 * state.speed(),
                OptionalDouble.empty());
        Plan.Solved plan = first(
                Problem.of(changed, BLOCK.robot(), noisy, Goal.at(new Pose(7.2, 3.4, 0.1))), COLD.withPrevious(whole));
        assertThat(plan.source()).isEqualTo("previous");
        assertThat(plan.trajectory().duration()).isLessThan(1.1 * (whole.duration() - 1.5));
    }

    @Test
    void aPreviousPlanThatIsNotUsedIsNamedWithTheReason() {
        PlanOptions options = PlanOptions.defaults().withPrevious(solve(BLOCK));
        Robot car = Robot.car(Shape.box(0.6, 0.4), 1, 0.5, 0.6);
        assertThat(first(BLOCK.withStart(Start.at(new Pose(1, 7, 0))), options)
                        .report()
                        .notes())
                .anyMatch(note -> note.matches("the previous plan was not used: it passes .* from the start"));
        assertThat(first(Problem.of(BLOCK.world(), car, BLOCK.start(), BLOCK.goal()), options)
                        .report()
                        .notes())
                .anyMatch(note -> note.endsWith("another kind of drive"));
        assertThat(Wend.planner("visibility").plan(BLOCK, options).report().notes())
                .contains("the previous plan was not used: visibility always plans anew");
    }

    @Property(tries = 25, seed = "5")
    void aStartInsideTheClearanceIsLedOutOnlyOnRequest(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Robot robot = Robots.any(random).withClearance(0.2);
        double gear = robot.speed().max() > 0 ? 0 : Math.PI;
        World hall = World.of(new Bounds(-30, -30, 30, 30), Shape.box(new Point(0, -0.5), 6, 1, 0));
        // Its side is 12 to 19 cm from the wall, from which it heads a little away.
        Pose pose = new Pose(0, 0.19 + random.nextDouble(0.12, 0.15), gear + 0.1);
        Problem strict = Problem.of(hall, robot, Start.at(pose), Goal.at(3, 8));
        Problem asked = strict.withStart(strict.start().withLeavesClearance(true));

        Plan.Unsolved refused = (Plan.Unsolved) plan(strict, PlanOptions.defaults());
        assertThat(refused.status()).isEqualTo(Plan.Status.INFEASIBLE);
        assertThat(refused.reason()).endsWith("set leave_clearance to be led out");
        Plan.Solved plan = first(asked, PlanOptions.defaults());
        assertThat(plan.report().notes()).anyMatch(note -> note.startsWith("the start is inside the clearance"));
        assertThat(Verifier.verify(strict, plan.trajectory()).isValid()).isFalse();
    }

    @Test
    void neitherACollisionNorAProofIsLedOut() {
        Robot robot = CART.withClearance(0.2);
        Start touching = Start.at(new Pose(3, 4, 0)).withLeavesClearance(true);

        assertThat(plan(Problem.of(BLOCK.world(), robot, touching, BLOCK.goal()), COLD)
                        .status())
                .isEqualTo(Plan.Status.INFEASIBLE);
        // What holds from the end of one way out need not hold from another's.
        assertThat(plan(Problem.of(Plans.door(0.5, 0), robot, BLOCK.start(), BLOCK.goal()), COLD)
                        .status())
                .isEqualTo(Plan.Status.INFEASIBLE);
        Start atWall = Start.at(new Pose(3.5, 1, 0)).withLeavesClearance(true);
        assertThat(plan(Problem.of(Plans.door(0.5, 0), robot, atWall, BLOCK.goal()), COLD)
                        .status())
                .isEqualTo(Plan.Status.NOT_FOUND);
    }
}
