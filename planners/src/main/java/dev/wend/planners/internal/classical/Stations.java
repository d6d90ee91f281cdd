package dev.wend.planners.internal.classical;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.planners.internal.hybridastar.MinHeap;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Drives a polyline with any robot. Stations along it each hold a few poses, on it and beside it, and a weighted A*
 * joins poses a few stations apart by steering curves. A curve is made and checked only when it is the most promising.
 */
final class Stations {
    private static final int[] LEAPS = {1, 2, 3, 5, 8, 12};
    private static final double[] SHIFTS = {0, 0.5, -0.5};
    private static final double[] TWISTS = {0, 0.5, -0.5};
    private static final int MOST_CURVES = 30_000;
    private static final double WEIGHT = 1.5;

    private final Trip trip;
    private final double spacing;
    private final List<Point> stations = new ArrayList<>();
    private final Map<Integer, List<Stop>> stops = new HashMap<>();
    private final List<Leg> legs = new ArrayList<>();
    private final MinHeap open = new MinHeap();

    private static final class Stop {
        final int station;
        final Pose pose;

        /** Keeps the robot on the polyline where leaving it gains little; in seconds. */
        final double penalty;

        double cost;

        @Nullable
        Stop parent;

        List<Arc> arcs = List.of();

        Stop(int station, Pose pose, double penalty) {
            this.station = station;
            this.pose = pose;
            this.penalty = penalty;
        }
    }

    private record Leg(Stop from, Stop to) {}

    private Stations(Trip trip, List<Point> path) {
        this.trip = trip;
        double reach = trip.query().body().reach();
        spacing = Math.max(reach / 2, trip.limits().canSpin() ? 0 : trip.turningRadius() / 2);
        stations.add(path.get(0));
        double next = spacing;
        for (int i = 1; i < path.size(); i++) {
            double length = Polylines.distance(path.get(i - 1), path.get(i));
            for (; next < length; next += spacing) {
                stations.add(Polylines.along(path.get(i - 1), path.get(i), next / length));
            }
            next -= length;
        }
        stations.add(trip.to());
    }

    /** Returns a clear route between the trip's ends, if one is found within a fixed amount of work. */
    static Optional<Route> along(Trip trip, List<Point> path) {
        return new Stations(trip, path).search();
    }

    private Optional<Route> search() {
        Stop end = new Stop(stations.size() - 1, trip.arriving.start(), 0);
        stops.put(end.station, List.of(end));
        expand(new Stop(0, trip.from(), 0));
        int curves = 0;
        while (!open.isEmpty() && curves < MOST_CURVES && !trip.deadline().hasPassed()) {
            Leg leg = legs.get((int) open.poll());
            Stop to = leg.to;
            if (to.parent != null) {
                continue;
            }
            curves++;
            Optional<Route> route = to.station == end.station
                    ? trip.finish(leg.from.pose)
                    : trip.steer(leg.from.pose, to.pose.x(), to.pose.y(), to.pose.heading());
            if (route.isPresent()) {
                to.parent = leg.from;
                to.arcs = route.get().arcs();
                to.cost = leg.from.cost + to.penalty + steady(leg.from, to);
                if (to.station == end.station) {
                    List<Arc> arcs = new ArrayList<>();
                    for (Stop stop = to; stop != null; stop = stop.parent) {
                        arcs.addAll(0, stop.arcs);
                    }
                    return Optional.of(new Route(trip.from(), arcs));
                }
                expand(to);
            }
        }
        return Optional.empty();
    }

    private void expand(Stop from) {
        int last = stations.size() - 1;
        for (int leap : LEAPS) {
            int station = Math.min(last, from.station + leap);
            double rest = WEIGHT * (last - station) * spacing / trip.limits().topSpeed();
            for (Stop to : stops.computeIfAbsent(station, this::stopsAt)) {
                if (to.parent == null) {
                    open.add(from.cost + to.penalty + steady(from, to) + rest, legs.size());
                    legs.add(new Leg(from, to));
                }
            }
            if (station == last) {
                return;
            }
        }
    }

    private double steady(Stop from, Stop to) {
        return trip.steering.leastSteadyCost(from.pose, to.pose.x(), to.pose.y(), to.pose.heading());
    }

    private List<Stop> stopsAt(int station) {
        double bearing = Polylines.bearing(stations.get(station - 1), stations.get(station + 1));
        List<Stop> free = new ArrayList<>();
        for (double gear : new double[] {1, -1}) {
            for (double shift : SHIFTS) {
                Point at = Polylines.ahead(stations.get(station), bearing + Math.PI / 2, shift * trip.radius());
                for (double twist : TWISTS) {
                    Pose pose = new Pose(at.x(), at.y(), bearing + twist + (gear > 0 ? 0 : Math.PI));
                    if (trip.limits().speed(gear) != 0 && trip.isFree(pose)) {
                        double penalty = (Math.abs(shift) + Math.abs(twist)) * spacing;
                        free.add(new Stop(station, pose, penalty / trip.limits().topSpeed()));
                    }
                }
            }
        }
        return free;
    }
}
