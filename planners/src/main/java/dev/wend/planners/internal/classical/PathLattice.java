package dev.wend.planners.internal.classical;

import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.planners.internal.collections.ObjectHeap;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Drives a polyline with any robot, by a search in a state lattice laid along it. Stations on the polyline each hold a
 * few poses, on it and beside it, and a weighted A* joins poses a few stations apart by steering curves. A curve is
 * made and checked only when it is the most promising.
 */
final class PathLattice {
    private static final int[] LEAPS = {1, 2, 3, 5, 8, 12}; // in stations: short for tight places, long for few joints
    private static final double[] SHIFTS = {0, 0.5, -0.5}; // in radii, sideways: room to swing out before a corner
    private static final double[] HEADING_OFFSETS = {0, 0.5, -0.5}; // radians, to meet a bend early or late
    private static final int MOST_CURVES = 30_000; // bounds the time spent on a path that cannot be driven
    private static final double WEIGHT = 1.5; // of the heuristic: a route sooner, at some cost in length

    private final DiscQuery disc;
    private final double spacing;
    private final List<Point> stations = new ArrayList<>();
    private final Map<Integer, List<LatticeNode>> nodes = new HashMap<>();
    private final ObjectHeap<LatticeEdge> open = new ObjectHeap<>();

    private static final class LatticeNode {
        final int station;
        final Pose pose;

        /** Keeps the robot on the polyline where leaving it gains little; in seconds. */
        final double penalty;

        double cost;

        @Nullable
        LatticeNode parent;

        List<Arc> arcs = List.of();

        LatticeNode(int station, Pose pose, double penalty) {
            this.station = station;
            this.pose = pose;
            this.penalty = penalty;
        }
    }

    private record LatticeEdge(LatticeNode from, LatticeNode to) {}

    private PathLattice(DiscQuery disc, List<Point> path) {
        this.disc = disc;
        double reach = disc.query().body().reach();
        spacing = Math.max(reach / 2, disc.limits().canSpin() ? 0 : disc.turningRadius() / 2);
        stations.add(path.get(0));
        double next = spacing;
        for (int i = 1; i < path.size(); i++) {
            double length = Polylines.distance(path.get(i - 1), path.get(i));
            for (; next < length; next += spacing) {
                stations.add(Polylines.along(path.get(i - 1), path.get(i), next / length));
            }
            next -= length;
        }
        stations.add(disc.to());
    }

    /** Returns a clear route between the query's ends, if one is found within a fixed amount of work. */
    static Optional<Route> along(DiscQuery disc, List<Point> path) {
        return new PathLattice(disc, path).search();
    }

    private Optional<Route> search() {
        LatticeNode end = new LatticeNode(stations.size() - 1, disc.arriving().start(), 0);
        nodes.put(end.station, List.of(end));
        expand(new LatticeNode(0, disc.from(), 0));
        int curves = 0;
        while (!open.isEmpty() && curves < MOST_CURVES && !disc.deadline().hasPassed()) {
            LatticeEdge edge = open.poll();
            LatticeNode to = edge.to;
            if (to.parent != null) {
                continue;
            }
            curves++;
            Optional<Route> route = to.station == end.station
                    ? disc.finish(edge.from.pose)
                    : disc.steer(edge.from.pose, to.pose.x(), to.pose.y(), to.pose.heading());
            if (route.isPresent()) {
                to.parent = edge.from;
                to.arcs = route.get().arcs();
                to.cost = edge.from.cost + to.penalty + steady(edge.from, to);
                if (to.station == end.station) {
                    List<Arc> arcs = new ArrayList<>();
                    for (LatticeNode node = to; node != null; node = node.parent) {
                        arcs.addAll(0, node.arcs);
                    }
                    return Optional.of(new Route(disc.from(), arcs));
                }
                expand(to);
            }
        }
        return Optional.empty();
    }

    private void expand(LatticeNode from) {
        int last = stations.size() - 1;
        for (int leap : LEAPS) {
            int station = Math.min(last, from.station + leap);
            double rest = WEIGHT * (last - station) * spacing / disc.limits().topSpeed();
            for (LatticeNode to : nodes.computeIfAbsent(station, this::nodesAt)) {
                if (to.parent == null) {
                    open.add(from.cost + to.penalty + steady(from, to) + rest, new LatticeEdge(from, to));
                }
            }
            if (station == last) {
                return;
            }
        }
    }

    private double steady(LatticeNode from, LatticeNode to) {
        return disc.steering().leastSteadyCost(from.pose, Goal.at(to.pose));
    }

    private List<LatticeNode> nodesAt(int station) {
        double bearing = Polylines.bearing(stations.get(station - 1), stations.get(station + 1));
        List<LatticeNode> free = new ArrayList<>();
        for (double gear : new double[] {1, -1}) {
            for (double shift : SHIFTS) {
                Point at = Polylines.ahead(stations.get(station), bearing + Math.PI / 2, shift * disc.radius());
                for (double offset : HEADING_OFFSETS) {
                    Pose pose = new Pose(at.x(), at.y(), bearing + offset + (gear > 0 ? 0 : Math.PI));
                    if (disc.limits().speed(gear) != 0 && disc.collisions().isFree(pose)) {
                        double penalty = (Math.abs(shift) + Math.abs(offset)) * spacing;
                        free.add(new LatticeNode(
                                station, pose, penalty / disc.limits().topSpeed()));
                    }
                }
            }
        }
        return free;
    }
}
