package dev.wend.decomposition.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A safe flight corridor (Liu et al., 2017): a chain of overlapping boxes in which the robot's centre touches an
 * obstacle at worst. Free boxes are grown as far as they go, and few of them are kept.
 *
 * @param waypoints a short polyline from start to goal, whose line i lies in box i
 */
public record FlightCorridor(List<Solid.Box> boxes, List<Vector3> waypoints) {
    private static final int GROWTH_ROUNDS = 6; // of doubling steps; larger boxes would gain the program little
    private static final int MOST_HALVINGS = 10; // of a line; any closer to an obstacle takes too many boxes
    private static final int LOOK_AHEAD = 40; // boxes that may be skipped, which bounds the quadratic work
    private static final int SHORTENING_PASSES = 40; // the polyline only times the boxes, so it need not converge
    private static final double PORTAL_INSET = 0.4; // of a side at most, so that some of a small portal is left

    public FlightCorridor {
        boxes = List.copyOf(boxes);
        waypoints = List.copyOf(waypoints);
    }

    /** Returns a corridor about a free polyline, unless that passes an obstacle too closely for boxes. */
    public static Optional<FlightCorridor> around(FlightQuery query, List<Vector3> line) {
        List<Solid.Box> seeds = new ArrayList<>();
        List<Vector3> path = new ArrayList<>(List.of(line.get(0)));
        for (Vector3 point : line.subList(1, line.size())) {
            if (!cover(query, point, 0, seeds, path)) {
                return Optional.empty();
            }
        }
        return Optional.of(through(query, seeds, path));
    }

    /** Returns this corridor followed by one that begins where it ends. */
    public FlightCorridor then(FlightCorridor next) {
        return new FlightCorridor(
                Stream.concat(boxes.stream(), next.boxes.stream()).toList(),
                Stream.concat(waypoints.stream(), next.waypoints.stream().skip(1))
                        .toList());
    }

    private static boolean cover(FlightQuery query, Vector3 to, int depth, List<Solid.Box> seeds, List<Vector3> path) {
        Vector3 from = path.get(path.size() - 1);
        Solid.Box box = Geometry3d.span(from, to);
        if (query.solids().near(box, query.reach()).isEmpty()) {
            seeds.add(box);
            path.add(to);
            return true;
        }
        return depth < MOST_HALVINGS
                && cover(query, Geometry3d.between(from, to, 0.5), depth + 1, seeds, path)
                && cover(query, to, depth + 1, seeds, path);
    }

    /** Seed i is free, meets the next, and holds the points i and i + 1 of the path. */
    static FlightCorridor through(FlightQuery query, List<Solid.Box> seeds, List<Vector3> path) {
        List<Solid.Box> grown = seeds.stream().map(seed -> grow(query, seed)).toList();
        Vector3 start = path.get(0);
        Vector3 goal = path.get(path.size() - 1);
        int at = 0;
        while (at + 1 < grown.size() && Geometry3d.distance(grown.get(at + 1), start) == 0) {
            at++;
        }
        List<Solid.Box> boxes = new ArrayList<>(List.of(grown.get(at)));
        List<Solid.Box> portals = new ArrayList<>();
        List<Vector3> shortest = new ArrayList<>(List.of(start));
        while (at + 1 < grown.size() && Geometry3d.distance(grown.get(at), goal) > 0) {
            int next = Math.min(grown.size() - 1, at + LOOK_AHEAD);
            while (next > at + 1
                    && !overlapsOnPath(query, grown.get(at), grown.get(next), path.subList(at, next + 2))) {
                next--;
            }
            Solid.Box portal = Geometry3d.inset(
                    Geometry3d.common(grown.get(at), grown.get(next)), query.reach() / 2, PORTAL_INSET);
            boxes.add(grown.get(next));
            portals.add(portal);
            shortest.add(Geometry3d.clamp(portal, path.get(next)));
            at = next;
        }
        shortest.add(goal);
        for (int pass = 0; pass < SHORTENING_PASSES; pass++) {
            for (int i = 0; i < portals.size(); i++) {
                Vector3 nearest = Geometry3d.nearest(portals.get(i), shortest.get(i), shortest.get(i + 2));
                shortest.set(i + 1, Geometry3d.clamp(portals.get(i), nearest));
            }
        }
        return new FlightCorridor(boxes, shortest);
    }

    /** Returns whether two boxes overlap by a fair width, and close to the path. */
    private static boolean overlapsOnPath(FlightQuery query, Solid.Box from, Solid.Box to, List<Vector3> path) {
        if (Geometry3d.least(Geometry3d.overlap(from, to)) < query.reach() / 2) {
            return false;
        }
        RoundedBox portal = new RoundedBox(Geometry3d.common(from, to), 0);
        return IntStream.range(1, path.size())
                .anyMatch(i -> portal.distance(path.get(i - 1), path.get(i)) <= query.reach());
    }

    /** Pushes the faces out in turn, by steps that double, so that no one of them takes all the room. */
    private static Solid.Box grow(FlightQuery query, Solid.Box seed) {
        Solid.Box room = query.room();
        Solid.Box box = Geometry3d.common(seed, room);
        boolean[] stopped = new boolean[6];
        for (int round = 0; round < GROWTH_ROUNDS; round++) {
            double step = query.reach() * Math.scalb(0.5, round);
            for (int face = 0; face < 6; face++) {
                if (!stopped[face]) {
                    int axis = face / 2;
                    double low = box.min().get(axis);
                    double high = box.max().get(axis);
                    boolean up = face % 2 == 1;
                    double free = freeAhead(query, box, axis, up, step);
                    stopped[face] = free < step;
                    double limit = (up ? room.max() : room.min()).get(axis);
                    low = up ? low : Math.min(low, Math.max(low - free, limit));
                    high = up ? Math.max(high, Math.min(high + free, limit)) : high;
                    box = Geometry3d.with(box, axis, low, high);
                }
            }
        }
        return box;
    }

    /** Returns how far one face can move out, up to a step. */
    private static double freeAhead(FlightQuery query, Solid.Box box, int axis, boolean up, double step) {
        double face = (up ? box.max() : box.min()).get(axis);
        Solid.Box swept = Geometry3d.with(box, axis, up ? face : face - step, up ? face + step : face);
        double free = step;
        for (RoundedBox obstacle : query.solids().near(swept, query.reach() - 2 * OctreeCell.ROUNDING)) {
            Vector3 apart = Geometry3d.lower(Geometry3d.overlap(obstacle.core(), box), Vector3.ZERO);
            double aside = apart.dot(apart) - apart.get(axis) * apart.get(axis);
            double reach = query.reach() + obstacle.rounding();
            Solid.Box core = obstacle.core();
            double ahead = up ? core.min().get(axis) - face : face - core.max().get(axis);
            free = Math.min(free, ahead - Math.sqrt(Math.max(0, reach * reach - aside)));
        }
        return Math.max(0, free);
    }
}
