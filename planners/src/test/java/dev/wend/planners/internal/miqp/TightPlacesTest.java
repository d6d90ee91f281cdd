package dev.wend.planners.internal.miqp;

import static dev.wend.planners.internal.miqp.Plans.CART;
import static dev.wend.planners.internal.miqp.Plans.COLD;
import static dev.wend.planners.internal.miqp.Plans.ROOM;
import static dev.wend.planners.internal.miqp.Plans.door;
import static dev.wend.planners.internal.miqp.Plans.plan;
import static dev.wend.planners.internal.miqp.Plans.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.model.Bounds;
import dev.wend.model.Goal;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramReport;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.World;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TightPlacesTest {
    private static final Pose WEST = new Pose(1.5, 3, 1);
    private static final Pose EAST = new Pose(6.5, 5, -1);

    private static void assertInfeasible(Problem problem, String words, double x, double y) {
        assertThat(plan(problem, PlanOptions.defaults())).isInstanceOfSatisfying(Plan.Unsolved.class, unsolved -> {
            assertThat(unsolved.status()).isEqualTo(Plan.Status.INFEASIBLE);
            assertThat(unsolved.reason()).contains(words);
            Point place = unsolved.place().orElseThrow();
            assertThat(Math.hypot(place.x() - x, place.y() - y)).isLessThan(0.5);
        });
    }

    @ParameterizedTest
    @CsvSource({"0, auto", "0.37, auto", "0.37, none", "-0.2, none"})
    void aDoorWithTwoCentimetresToSpareIsPassed(double angle, String warmStart) {
        Plan plan = plan(
                Problem.of(door(0.42, angle), CART, WEST, EAST),
                PlanOptions.defaults().withWarmStart(warmStart));
        assertThat(plan.trajectory().duration()).isLessThan(7);
        assertThat(plan.report().program().orElseThrow().objective()).isLessThan(8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.7})
    void aPlaceTooTightForEmptyCellsGetsAProgramThatSaysSo(double angle) {
        Plan plan = plan(Problem.of(door(0.406, angle), CART, WEST, EAST), PlanOptions.defaults());
        ProgramReport program = plan.report().program().orElseThrow();
        assertThat(program.objective()).isCloseTo(plan.trajectory().duration(), withinPercentage(15));
        assertThat(program.model()).contains("may overlap an obstacle");
    }

    @Test
    void aDoorTooNarrowIsNamedEvenOffTheStraightLine() {
        assertInfeasible(
                Problem.of(door(0.38, 0), CART, new Pose(2, 1, 0), new Pose(6, 1, 0)), "does not fit through", 4, 4);
        assertInfeasible(Problem.of(door(0.3995, 0.1), CART, WEST, EAST), "does not fit through", 4, 4);
        assertInfeasible(Problem.of(door(0.8, 0.2), CART.withClearance(0.25), WEST, EAST), "or the clearance", 4, 4);
    }

    @Test
    void aStartTooFastToStopIsExplainedButNotCalledInfeasible() {
        World world = World.of(ROOM, Shape.box(new Point(2.2, 4), 0.1, 5, 0));
        Start start = new Start(new Pose(1.7, 4, 0), 1, OptionalDouble.empty());
        Plan plan = plan(Problem.of(world, CART.withAcceleration(0.5), start, Goal.at(1, 1)), COLD);
        assertThat(plan.status()).isEqualTo(Plan.Status.NOT_FOUND);
        assertThat(((Plan.Unsolved) plan).reason()).contains("starts too fast");
    }

    @Test
    void aGoalHeadingThatTakesRoomToTurnIsNamed() {
        World corridor = World.of(new Bounds(0, 0, 4, 0.6));
        assertInfeasible(
                Problem.of(corridor, CART, new Pose(1, 0.3, 0), new Pose(3, 0.3, Math.PI)), "room to turn", 3, 0.3);
    }

    @Test
    void aWalledOffGoalIsProvedSo() {
        List<Point> outer = ((Shape.Polygon) Shape.box(new Point(6, 4), 2, 2, 0)).shell();
        List<Point> inner = ((Shape.Polygon) Shape.box(new Point(6, 4), 1.9, 1.9, 0)).shell();
        World world = World.of(ROOM, new Shape.Polygon(outer, List.of(inner)));
        assertInfeasible(Problem.of(world, CART, new Pose(1, 4, 0), new Pose(6.2, 4, 0)), "walled off", 7.2, 4);
    }

    @Test
    void collidingEndsAreNamed() {
        World world = World.of(ROOM, Shape.circle(4, 4, 1));
        assertInfeasible(
                Problem.of(world, CART, new Pose(4, 4.5, 0), EAST), "start (4, 4.5) the robot collides", 4, 4.5);
        assertInfeasible(Problem.of(world, CART, WEST, new Pose(4, 3, 0)), "goal (4, 3) the robot collides", 4, 3);
        assertInfeasible(Problem.of(world, CART, WEST, new Pose(7.9, 3, 0)), "not inside the bounds", 7.9, 3);
        assertInfeasible(
                Problem.of(world, CART.withClearance(0.3), new Pose(4, 5.3, 0), EAST),
                "0.1 m from an obstacle",
                4,
                5.3);
    }

    @Test
    void aGoalThatCollidesIsReachedWithinItsTolerance() {
        Problem problem = Problem.of(World.of(ROOM, Shape.circle(6.5, 5, 0.1)), CART, WEST, EAST)
                .withTolerance(new Tolerance(0.5, 0.2));
        assertThat(plan(problem, COLD).status()).isEqualTo(Plan.Status.SOLVED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "none"})
    void aStartMillimetresFromAWallGetsAway(String warmStart) {
        Problem problem = Problem.of(World.of(ROOM), CART, new Pose(2, 0.205, 0), new Pose(6, 3, Math.PI));
        assertThat(plan(problem, PlanOptions.defaults().withWarmStart(warmStart))
                        .trajectory()
                        .duration())
                .isLessThan(7.5);
    }

    @Test
    void forksCloseRoundAPost() {
        Shape forks = Shape.polygon(List.of(
                new Point(-0.2, -0.3),
                new Point(0.6, -0.3),
                new Point(0.6, -0.18),
                new Point(0.1, -0.18),
                new Point(0.1, 0.18),
                new Point(0.6, 0.18),
                new Point(0.6, 0.3),
                new Point(-0.2, 0.3)));
        Problem problem = Problem.of(
                World.of(ROOM, Shape.circle(6, 4, 0.1)),
                Robot.unicycle(forks, 1, 1.5),
                WEST,
                new Pose(6, 3.7, Math.PI / 2));
        assertThat(plan(problem, COLD).trajectory().duration()).isLessThan(7);
    }

    @Test
    void aSlotThatTakesSeveralMovesIsParkedInWithoutNeedlessOnes() {
        World street = World.of(
                new Bounds(-10, 0, 12, 7),
                Shape.box(new Point(-3.6, 1.1), 4.5, 1.8, 0),
                Shape.box(new Point(6.2, 1.1), 4.5, 1.8, 0));
        Robot car = Robot.car(Shape.box(new Point(1.3, 0), 4.3, 1.8, 0), 2, 2.6, 0.6)
                .withAcceleration(1);
        assertThat(Plans.gearChanges(solve(Problem.of(street, car, new Pose(5, 3.5, 0), new Pose(0, 1.15, 0)))))
                .isBetween(2, 7);
    }
}
