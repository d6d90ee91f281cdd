package dev.wend.decomposition.internal.bound;

import dev.wend.decomposition.internal.CObstacles;
import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.LeavingClearance;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A duration that no trajectory of the real robot beats by any route, or a length under the distance objective. It rises
 * with the work that it is given, and the same work gives the same bound. For one thread at a time.
 *
 * <p>It is a best-first branch and bound over the routes, the ways round the obstacles. The {@link TangentGraph} lists them
 * by length, each gets a {@link RouteBound}, and those not yet listed are bounded by the next length. The lowest gets the work.
 */
public final class TravelBound {
    /** The verifier lets an end miss by a little more than the tolerance, in metres or radians. */
    static final double END_SLACK = 1e-5;

    /** The search for routes takes this much work at a time. */
    private static final int SEARCH_WORK = 500;

    /** An interval is halved in heading rather than along its gate, as if a radian were so many turning radii. */
    private static final double HEADING_WEIGHT = 2;

    /** Where more routes than this could win, it is not worth listing them all. */
    private static final int MOST_RIVALS = 24;

    private record Route(TautPath path, GatePlacement gates, RouteBound bound) {}

    private final Query query;
    private final WorkBudget work = new WorkBudget();
    private final TravelMeasure measure;
    private final DiscObstacles obstacles;
    private final CObstacles cells;
    private final TangentGraph tangents;
    private final PoseInterval start;
    private final PoseInterval goal;

    /** The radius of the robot's turns, or its size if that is more. */
    private final double radius;

    private final double reach;

    /** Holds for every route, since it ignores the obstacles. */
    private final RouteBound anyRoute;

    private final List<Route> routes = new ArrayList<>();
    private double known = Double.MAX_VALUE;
    private double value;

    /** The least time for a length, with what the zones cost. It is worked out when the bound is first tightened. */
    private @Nullable DoubleUnaryOperator withZones;

    /** Begins with the bound of the straight line, which takes no work. */
    public TravelBound(Query query) {
        this.query = query;
        Problem problem = query.problem();
        Scene scene = query.scene();
        Body body = LeavingClearance.robot(problem, scene).map(Body::new).orElse(query.body());
        measure = TravelMeasure.of(problem);
        reach = body.reach();
        radius = Math.max(measure.costs().get(0).turningRadius(), reach);
        double tolerance = problem.tolerance().position() + END_SLACK;
        Pose first = query.start();
        Goal last = query.goal();
        double heading = last.heading().orElse(first.heading());
        double twist =
                last.heading().isPresent() ? Math.min(problem.tolerance().heading() + END_SLACK, Math.PI) : Math.PI;
        start = PoseInterval.about(first.x(), first.y(), 0, first.heading(), first.heading());
        goal = PoseInterval.about(last.x(), last.y(), tolerance, heading - twist, heading + twist);
        obstacles = new DiscObstacles(scene, body.inradius(), new Point(last.x(), last.y()), tolerance, work);
        cells = new CObstacles(scene, body);
        double diameter = Numbers.norm(scene.bounds().width(), scene.bounds().height()) + tolerance + 2 * body.reach();
        tangents = new TangentGraph(obstacles, first.position(), diameter, work);
        List<GateGraph.Gate> ends = List.of(new GateGraph.Gate(start, 0), new GateGraph.Gate(goal, 0));
        anyRoute = new RouteBound(
                measure,
                Math.max(0, tangents.frontier() - tolerance),
                (costs, density) -> density == 1 ? graph(costs, ends) : Optional.empty());
        value = anyRoute.value();
    }

    /** Returns the bound, in seconds or metres. It is at most what {@link #beat} was told. */
    public double value() {
        return Math.min(value, known);
    }

    /** Returns the work done so far, in units of about a quarter of a microsecond. */
    public long work() {
        return work.units();
    }

    /** Returns whether the shortest route is known. Until then, more work may raise the bound by any amount. */
    public boolean hasRoute() {
        return !routes.isEmpty();
    }

    /** Forgets whatever cannot beat a trajectory that takes this much. It must be called before any work. */
    public void beat(double best) {
        known = Math.min(known, best);
    }

    /**
     * Raises the bound until it reaches a target, the work in all reaches a budget, or the deadline passes.
     *
     * @return false if more work would gain nothing
     */
    public boolean tighten(double target, long budget, Deadline deadline) {
        work.allow(budget, deadline);
        while (value < Math.min(target, known) && !work.isOver()) {
            boolean worked = anyRoute.tighten(known) || tightenLowest();
            value = Math.max(
                    value,
                    routes.stream().mapToDouble(route -> route.bound.value()).reduce(unlisted(), Math::min));
            value = Math.max(value, zoned(deadline));
            if (!worked) {
                return false;
            }
        }
        return value < known;
    }

    private double zoned(Deadline deadline) {
        if (query.scene().zones().isEmpty() || query.problem().objective().kind() != Objective.Kind.TIME) {
            return 0;
        }
        withZones = withZones != null ? withZones : ZoneDelay.leastSeconds(query, cells, goal.radius(), deadline);
        double shortest = routes.isEmpty()
                ? Math.min(tangents.frontier(), longest())
                : routes.get(0).path.length();
        return withZones.applyAsDouble(Math.max(0, shortest - goal.radius()));
    }

    /** Lists the routes that could beat the best trajectory, unless they are too many or the work reaches a budget. */
    public void listRivals(long budget, Deadline deadline) {
        work.allow(budget, deadline);
        while (routes.size() < MOST_RIVALS && !isListed() && !work.isOver()) {
            search();
        }
    }

    /** Returns false if a path through these poses is shown to take a route on which nothing is below a cost. */
    public boolean mayBeat(List<Pose> trace, double cost) {
        return value < cost
                && (unlisted() < cost
                        || routes.stream()
                                .anyMatch(route -> route.bound.value() < cost && route.gates.admits(trace, longest())));
    }

    /** Returns the shortest paths of the listed routes that may beat a cost and that none of the traces takes, best first. */
    public List<List<Pose>> untried(List<List<Pose>> traces, double cost) {
        return routes.stream()
                .filter(route -> route.bound.value() < cost
                        && traces.stream().noneMatch(trace -> route.gates.admits(trace, longest())))
                .sorted(Comparator.comparingDouble(route -> route.bound.value()))
                .map(route -> route.path.corners())
                .toList();
    }

    /** Returns the bound on the routes that are not yet listed. */
    private double unlisted() {
        return isListed() ? known : anyRoute.valueFrom(tangents.frontier() - goal.radius());
    }

    private boolean isListed() {
        return tangents.frontier() >= longest();
    }

    /** Returns the length from which a path to the goal's centre cannot beat the best trajectory. */
    private double longest() {
        return measure.longest(known) + goal.radius();
    }

    private boolean tightenLowest() {
        Optional<RouteBound> lowest =
                routes.stream().map(Route::bound).min(Comparator.comparingDouble(RouteBound::value));
        if (isListed() || (lowest.isPresent() && lowest.get().value() <= unlisted())) {
            return lowest.isPresent() && lowest.get().tighten(known);
        }
        search();
        return true;
    }

    private void search() {
        Optional<TautPath> found = Optional.empty();
        for (long until = work.units() + SEARCH_WORK; found.isEmpty() && work.units() < until && !isListed(); ) {
            found = tangents.step(longest());
        }
        found.ifPresent(this::add);
    }

    private void add(TautPath path) {
        GatePlacement placement = new GatePlacement(path, obstacles, start, goal, radius, reach);
        Map<Integer, List<GateGraph.Gate>> gates = new HashMap<>();
        RouteBound bound = new RouteBound(measure, Math.max(0, path.length() - goal.radius()), (costs, density) -> {
            List<GateGraph.Gate> denser = gates.computeIfAbsent(density, key -> placement.gates(density, longest()));
            boolean adds = denser.size()
                    > Math.max(2, gates.getOrDefault(density / 2, List.of()).size());
            return adds ? graph(costs, denser) : Optional.empty();
        });
        bound.inherit(anyRoute);
        routes.add(new Route(path, placement, bound));
    }

    /** If turning is free, a gate adds nothing to the length. */
    private Optional<GateGraph> graph(PathCosts costs, List<GateGraph.Gate> gates) {
        return costs.turningRadius() > 0
                ? Optional.of(new GateGraph(gates, costs, cells, HEADING_WEIGHT * radius, work))
                : Optional.empty();
    }
}
