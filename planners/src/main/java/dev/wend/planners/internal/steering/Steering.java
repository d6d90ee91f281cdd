package dev.wend.planners.internal.steering;

import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Routes between poses that ignore obstacles but that the robot can drive, in a query's local frame. Immutable.
 *
 * <p>A car gets the curves of Reeds and Shepp, or of Dubins if it has one gear. A unicycle gets the same on the circle
 * that it drives at full speed, and also on its tightest: turn, straight, turn if it can stop.
 */
public final class Steering {
    private final Goal goal;
    private final ArcLimits limits;
    private final CostEstimate estimate;
    /** Pairs of a left and a right radius. */
    private final double[] radii;

    private record Priced(Route route, double cost) {}

    private Steering(Query query) {
        goal = query.goal();
        limits = ArcLimits.of(query.robot());
        estimate = new CostEstimate(limits, CostWeights.of(query.problem()));
        double gear = limits.fasterGear();
        double left = limits.radius(1, gear * limits.topSpeed());
        double right = limits.radius(-1, gear * limits.topSpeed());
        double share = limits.slowest() / limits.topSpeed();
        if (limits.hasTurningCircle() || share == 1) {
            radii = new double[] {left, right};
        } else {
            radii = new double[] {
                left,
                right,
                share == 0 ? 0 : limits.radius(1, gear * limits.slowest()),
                share == 0 ? 0 : limits.radius(-1, gear * limits.slowest())
            };
        }
    }

    public static Steering of(Query query) {
        return new Steering(query);
    }

    /** Returns the query from rest for the same body with narrower limits, which a search may plan for in its place. */
    public static Query restricted(Query query, Robot robot) {
        Problem problem = query.problem();
        Problem limited = Problem.of(
                        problem.world(), robot, Start.at(problem.start().pose()), problem.goal())
                .withTolerance(problem.tolerance())
                .withObjective(problem.objective());
        return new Query(limited, query.scene(), query.body(), query.start(), query.goal(), query.margin());
    }

    /** Returns the robot with a share of its turning, which leaves the rest to {@link ClothoidFit}. */
    public static Robot withTurnShare(Robot robot, double share) {
        Drive drive = robot.drive();
        Range turn = new Range(share * drive.turn().min(), share * drive.turn().max());
        return robot.withDrive(RobotModel.of(drive).withTurnLimits(turn, drive.turnChange()));
    }

    /** Returns at least one route from a pose to another, cheapest first. Headings match up to whole turns. */
    public List<Route> between(Pose from, Pose to) {
        return routes(from, to.x(), to.y(), to.heading(), Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
    }

    /** Returns at least one route to the query's goal, cheapest first. */
    public List<Route> toGoal(Pose from) {
        double heading = goal.heading().orElse(Double.NaN);
        return routes(from, goal.x(), goal.y(), heading, Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
    }

    /** Returns at most so many routes that cost less than a limit, cheapest first; a heading of NaN stands for any. */
    public List<Route> routes(Pose from, double x, double y, double heading, double limit, int most) {
        List<Priced> found = new ArrayList<>();
        words(from, x, y, heading, (distances, angles, count, steady) -> {
            double bound = found.size() < most ? limit : found.get(most - 1).cost;
            double cost = steady < bound ? estimate.of(distances, angles, count) : bound;
            if (cost < bound) {
                Arc[] arcs = new Arc[count];
                Arrays.setAll(arcs, i -> new Arc(distances[i], angles[i]));
                insert(found, new Priced(new Route(from, List.of(arcs)), cost));
            }
        });

        List<Route> routes = new ArrayList<>(found.size());
        for (int i = 0; i < Math.min(most, found.size()); i++) {
            routes.add(found.get(i).route);
        }
        return routes;
    }

    /** Returns the least cost of any route at steady speeds, without making one; a heading of NaN stands for any. */
    public double leastSteadyCost(Pose from, double x, double y, double heading) {
        double[] least = {Double.POSITIVE_INFINITY};
        words(from, x, y, heading, (distances, angles, count, steady) -> least[0] = Math.min(least[0], steady));
        return least[0];
    }

    /** Returns a route's estimated cost from rest to rest, in {@link CostWeights}' seconds; infinite if undrivable. */
    public double cost(Route route) {
        int count = route.arcs().size();
        double[] distances = new double[count];
        double[] angles = new double[count];
        for (int i = 0; i < count; i++) {
            distances[i] = route.arcs().get(i).distance();
            angles[i] = route.arcs().get(i).angle();
        }
        return estimate.of(distances, angles, count);
    }

    public CostEstimate estimate() {
        return estimate;
    }

    private void words(Pose from, double x, double y, double heading, ReedsSheppCurves.Sink sink) {
        double cos = Math.cos(from.heading());
        double sin = Math.sin(from.heading());
        double ahead = cos * (x - from.x()) + sin * (y - from.y());
        double aside = cos * (y - from.y()) - sin * (x - from.x());
        double turn = Double.isNaN(heading) ? 0 : Angles.wrap(heading - from.heading());
        if (Numbers.norm(ahead, aside) < 1e-10 && Math.abs(turn) < 1e-10) {
            sink.accept(new double[0], new double[0], 0, 0);
            return;
        }
        for (int i = 0; i < radii.length; i += 2) {
            ReedsSheppCurves words = new ReedsSheppCurves(estimate, radii[i], radii[i + 1], sink);
            if (Double.isNaN(heading)) {
                words.toPoint(ahead, aside);
            } else {
                words.toPose(ahead, aside, turn);
            }
        }
    }

    private static void insert(List<Priced> sorted, Priced priced) {
        int at = 0;
        for (Priced other : sorted) {
            if (Math.abs(other.cost - priced.cost) < 1e-6 && isSame(other.route, priced.route)) {
                return;
            }
            at += other.cost <= priced.cost ? 1 : 0;
        }
        sorted.add(at, priced);
    }

    private static boolean isSame(Route a, Route b) {
        boolean same = a.arcs().size() == b.arcs().size();
        for (int i = 0; same && i < a.arcs().size(); i++) {
            same = Math.abs(a.arcs().get(i).distance() - b.arcs().get(i).distance()) < 1e-9
                    && Math.abs(a.arcs().get(i).angle() - b.arcs().get(i).angle()) < 1e-9;
        }
        return same;
    }
}
