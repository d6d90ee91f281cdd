package dev.wend.planners.internal.sampling.planar;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.Steering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The space of a robot that must move in order to turn. An edge is a curve from {@link Steering}, and it costs the
 * distance that the robot could cover at top speed in its estimated time.
 */
final class SteeredSpace extends PlanarSpace {
    private static final int ALTERNATIVES = 3; // the cheapest few curves, since each needs a collision check
    private static final int STEERING_WORK = 20; // a steering problem, in checks of one pose
    private static final double LEAST_STEP = 0.01; // of the robot's size: a shorter step only crowds the tree

    private final int alternatives;
    private final boolean oneGear;
    private double[] lastFrom = {};
    private double[] lastTo = {};
    private List<Route> lastRoutes = List.of();

    SteeredSpace(Query query, boolean cheapestOnly) {
        super(query, lever(query));
        alternatives = cheapestOnly ? 1 : ALTERNATIVES;
        oneGear = limits.forward() == 0 || limits.backward() == 0;
    }

    /** A radian counts as the metres that it takes to turn it. */
    private static double lever(Query query) {
        return Math.max(
                ArcLimits.of(query.robot()).turningRadius(), query.body().reach() / 2);
    }

    @Override
    public double cost(double[] from, double[] to) {
        return Math.max(axes().travel(from, to), steering.cost(routes(from, to).get(0)) * limits.topSpeed());
    }

    @Override
    public boolean connects(double[] from, double[] to) {
        return firstClear(routes(from, to)).isPresent();
    }

    /**
     * Follows the cheapest curve for the reach, or until shortly before it touches something. For a robot that cannot
     * back away, that would be a dead end.
     */
    @Override
    public double @Nullable [] advance(double[] from, double[] target, double reach, boolean backwards) {
        List<Arc> arcs =
                (backwards ? routes(target, from) : routes(from, target)).get(0).arcs();
        Pose pose = pose(from);
        double left = reach;
        boolean whole = true;
        for (int i = 0; i < arcs.size() && whole; i++) {
            Arc arc = backwards ? arcs.get(arcs.size() - 1 - i).undone() : arcs.get(i);
            double allowed = Math.min(1, left / Math.abs(arc.distance()));
            double clear = clearShare(pose, arc.part(allowed));
            if (clear < 1 && oneGear) {
                return null;
            }
            Arc driven = arc.part(allowed * clear);
            pose = driven.motion().apply(pose);
            left -= Math.abs(driven.distance());
            whole = allowed == 1 && clear == 1;
        }
        double[] q = configuration(pose);
        if (axes().distance(from, q) < LEAST_STEP * query.body().reach()) {
            return null;
        }
        return (backwards ? connects(q, from) : connects(from, q)) ? q : null;
    }

    @Override
    public Optional<WaypointRoute> routeAlong(List<double[]> path) {
        List<Arc> arcs = new ArrayList<>();
        List<Integer> waypoints = new ArrayList<>();
        for (int i = 1; i < path.size(); i++) {
            double[] from = path.get(i - 1);
            double[] to = path.get(i);
            Optional<Route> edge = firstClear(routes(from, to));
            if (i == path.size() - 1 && query.goal().heading().isEmpty()) {
                double limit = edge.map(steering::cost).orElse(Double.POSITIVE_INFINITY);
                Optional<Route> free =
                        firstClear(steering.routes(pose(from), Goal.at(to[0], to[1]), limit, ALTERNATIVES));
                edge = free.isPresent() ? free : edge;
            }
            if (edge.isEmpty()) {
                return Optional.empty();
            }
            if (!arcs.isEmpty() && !edge.get().arcs().isEmpty()) {
                waypoints.add(arcs.size());
            }
            arcs.addAll(edge.get().arcs());
        }
        return Optional.of(new WaypointRoute(new Route(pose(path.get(0)), arcs), waypoints));
    }

    /** Remembers its last answer, because an edge is mostly priced and then checked. */
    private List<Route> routes(double[] from, double[] to) {
        if (!Arrays.equals(from, lastFrom) || !Arrays.equals(to, lastTo)) {
            spend(STEERING_WORK);
            lastFrom = from;
            lastTo = to;
            int most = limits.hasTurningCircle() ? alternatives : Integer.MAX_VALUE;
            lastRoutes =
                    new ArrayList<>(steering.routes(pose(from), Goal.at(pose(to)), Double.POSITIVE_INFINITY, most));
            if (!limits.hasTurningCircle()) {
                // A unicycle's quickest curves are its widest, and so the least likely to be clear.
                lastRoutes.sort(Comparator.comparingDouble(SteeredSpace::length));
            }
        }
        return lastRoutes;
    }

    private static double length(Route route) {
        double length = 0;
        for (Arc arc : route.arcs()) {
            length += Math.abs(arc.distance());
        }
        return length;
    }

    private Optional<Route> firstClear(List<Route> routes) {
        for (Route route : routes.subList(0, Math.min(alternatives, routes.size()))) {
            Pose pose = route.start();
            boolean clear = true;
            for (int i = 0; clear && i < route.arcs().size(); i++) {
                clear = isClear(pose, route.arcs().get(i), margin);
                pose = route.arcs().get(i).motion().apply(pose);
            }
            if (clear) {
                return Optional.of(route);
            }
        }
        return Optional.empty();
    }
}
