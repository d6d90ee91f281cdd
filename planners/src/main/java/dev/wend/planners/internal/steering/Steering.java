package dev.wend.planners.internal.steering;

import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;

/**
 * Routes between poses that ignore obstacles but that the robot can drive, in a query's local frame. Each kind of robot has its
 * own curves. Immutable.
 */
public abstract sealed class Steering permits ReedsSheppSteering, HolonomicSteering, TrailerSteering {
    final ArcLimits limits;
    final CostEstimate estimate;
    private final Goal goal;

    Steering(Query query) {
        goal = query.goal();
        limits = ArcLimits.of(query.robot());
        estimate = new CostEstimate(
                limits,
                query.model().isHolonomic() ? CostWeights.ranking(query.problem()) : CostWeights.of(query.problem()));
    }

    public static Steering of(Query query) {
        RobotModel model = query.model();
        return model.isSimple()
                ? new ReedsSheppSteering(query)
                : model.isHolonomic() ? new HolonomicSteering(query) : new TrailerSteering(query);
    }

    /** Returns the query from rest for the same body with narrower limits, which a search may plan for in its place. */
    public static Query restricted(Query query, Robot robot) {
        Problem problem = query.problem();
        Problem limited = Problem.of(
                        problem.world(), robot, Start.at(problem.start().pose()), problem.goal())
                .withTolerance(problem.tolerance())
                .withObjective(problem.objective());
        return new Query(
                limited, query.scene(), query.body(), query.start(), query.goal(), query.margin(), query.traffic());
    }

    /** Returns the robot with a share of its turning, which leaves the rest to {@link ClothoidFit}. */
    public static Robot withTurnShare(Robot robot, double share) {
        Drive drive = robot.drive();
        Range turn = new Range(share * drive.turn().min(), share * drive.turn().max());
        return robot.withDrive(RobotModel.of(drive).withTurnLimits(turn, drive.turnChange()));
    }

    /**
     * Returns at most so many routes that end exactly at a target and cost less than a limit, cheapest first. Headings match up
     * to whole turns. Without a limit, a {@linkplain RobotModel#isSimple simple} robot has at least one.
     */
    public abstract List<Route> routes(Pose from, Goal to, double limit, int most);

    /** Returns about the least cost of any route at steady speeds, without making one. */
    public abstract double leastSteadyCost(Pose from, Goal to);

    /** Returns all the routes from a pose to another. */
    public final List<Route> between(Pose from, Pose to) {
        return routes(from, Goal.at(to), Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
    }

    /** Returns all the routes to the query's goal. */
    public final List<Route> toGoal(Pose from) {
        return routes(from, goal, Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
    }

    /** Returns a route's estimated cost from rest to rest, in {@link CostWeights}' seconds; infinite if undrivable. */
    public final double cost(Route route) {
        int count = route.arcs().size();
        double[] distances = new double[count];
        double[] angles = new double[count];
        for (int i = 0; i < count; i++) {
            distances[i] = route.arcs().get(i).distance();
            angles[i] = route.arcs().get(i).angle();
        }
        return estimate.of(distances, angles, count);
    }

    public final CostEstimate estimate() {
        return estimate;
    }
}
