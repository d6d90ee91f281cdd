package dev.wend.planners.internal.miqp;

import static dev.wend.planners.internal.miqp.Plans.CART;
import static dev.wend.planners.internal.miqp.Plans.ROOM;
import static dev.wend.planners.internal.miqp.Plans.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.model.Bounds;
import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.query.CostWeights;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default planner against closed forms. */
class OptimaTest {
    private static final Tolerance EXACT = new Tolerance(0, 0);
    private static final World FIELD = World.of(new Bounds(-30, -30, 30, 30));

    private static Problem exact(World world, Robot robot, Pose start, Pose goal) {
        return Problem.of(world, robot, start, goal).withTolerance(EXACT);
    }

    @Test
    void aRobotAtItsGoalStaysThere() {
        assertThat(solve(Problem.of(World.of(ROOM), CART, new Pose(3, 3, 1), new Pose(3.005, 3, 1 + 4 * Math.PI)))
                        .samples())
                .hasSize(1);
    }

    @Test
    void aTurnAcrossTheSeamGoesTheShortWayAndNowhereElse() {
        Trajectory turn = solve(exact(World.of(ROOM), CART, new Pose(3, 3, 2.9), new Pose(3, 3, -3)));
        assertThat(turn.duration()).isCloseTo((2 * Math.PI - 5.9) / 1.5, withinPercentage(0.1));
        assertThat(turn.length()).isLessThan(0.01);
    }

    @ParameterizedTest
    @CsvSource({"6, 0, 8", "0.5, 0, 2", "6, 1, 7"})
    void rampsAreBangBang(double length, double initial, double seconds) {
        Start start = new Start(new Pose(1, 4, 0), initial, OptionalDouble.empty());
        Problem problem = Problem.of(World.of(ROOM), CART.withAcceleration(0.5), start, Goal.at(1 + length, 4));
        assertThat(solve(problem.withTolerance(EXACT)).duration()).isCloseTo(seconds, withinPercentage(0.1));
    }

    @Test
    void aToleranceIsUsed() {
        Problem problem = Problem.of(World.of(ROOM), CART, Start.at(new Pose(1, 4, 0)), Goal.at(7, 4))
                .withTolerance(new Tolerance(1, 0.1));
        assertThat(solve(problem).duration()).isBetween(5 - 1e-5, 5.03);
    }

    @Test
    void aForwardOnlyCarLoopsOnceToAGoalBehindIt() {
        Robot car = Robot.car(Shape.box(3, 1.5), 2, 2, Math.PI / 4).withSpeed(new Range(0, 2));
        assertThat(solve(exact(FIELD, car, new Pose(0, 0, 0), new Pose(-5, 0, 0)))
                        .duration())
                .isCloseTo((4 * Math.PI + 5) / 2, withinPercentage(0.1));
    }

    @Test
    void slowReversingIsAvoidedOnALongWay() {
        Trajectory trajectory =
                solve(exact(FIELD, CART.withSpeed(new Range(-0.1, 1)), new Pose(0, 0, 0), new Pose(-10, 0, 0)));
        assertThat(trajectory.duration()).isLessThan(10 + 2 * Math.PI / 1.5);
    }

    @Test
    void theShortestWayRoundAPillarIsTwoTangentsAndAnArc() {
        Robot disc = Robot.unicycle(Shape.circle(0, 0, 0.3), 1, 1).withClearance(0.2);
        Problem problem = exact(World.of(ROOM, Shape.circle(4, 4, 1)), disc, new Pose(1, 4, 2), new Pose(7, 4, 0))
                .withObjective(Objective.DISTANCE);
        assertThat(solve(problem).length())
                .isCloseTo(2 * Math.sqrt(9 - 2.25) + 1.5 * Math.PI / 3, withinPercentage(0.1));
    }

    @Test
    void aRouteOfAThousandRobotLengthsIsStillPulledTaut() {
        World plain = World.of(new Bounds(-400, -200, 400, 200), Shape.circle(0, 0, 99.8));
        double taut = 2 * Math.sqrt(9e4 - 1e4) + 200 * Math.asin(1.0 / 3);
        assertThat(solve(exact(plain, CART, new Pose(-300, 0, 0), new Pose(300, 0, 0)))
                        .duration())
                .isCloseTo(taut, withinPercentage(0.1));
    }

    @Test
    void surveyCoordinatesChangeNothing() {
        double[] seconds = new double[2];
        Arrays.setAll(seconds, i -> {
            double far = i * 4.5e9;
            World world = World.of(
                    new Bounds(far, -far, far + 8, 8 - far), Shape.box(new Point(far + 4, 3.5 - far), 2, 3, 0));
            return solve(Problem.of(world, CART, new Pose(far + 1, 4 - far, 0), new Pose(far + 7, 4 - far, 0)))
                    .duration();
        });
        assertThat(seconds[1]).isCloseTo(seconds[0], withinPercentage(0.1));
    }

    @Test
    void comfortIsBoughtWithTime() {
        Problem problem = Problem.of(FIELD, CART, new Pose(0, 0, 0), new Pose(-4, 2, 0));
        Trajectory quickest = solve(problem);
        Trajectory forwards = solve(problem.withObjective(new Objective(Objective.Kind.TIME, 5, 0)));
        Trajectory smooth = solve(problem.withObjective(new Objective(Objective.Kind.TIME, 0, 5)));
        CostWeights reversing = new CostWeights(0, 0, 1, 0);
        CostWeights turning = new CostWeights(0, 0, 0, 1);
        assertThat(reversing.of(quickest)).isGreaterThan(4);
        assertThat(reversing.of(forwards)).isLessThan(0.01);
        assertThat(turning.of(smooth)).isLessThan(0.6 * turning.of(quickest));
        assertThat(quickest.duration()).isLessThan(Math.min(forwards.duration(), smooth.duration()));
    }
}
