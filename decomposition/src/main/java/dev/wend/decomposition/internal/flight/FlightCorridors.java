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

/** Makes tunnels: grows free boxes as far as they go, and keeps few of them. */
public final class FlightCorridors {
    private static final int GROWTH_ROUNDS = 6;
    private static final int DEEPEST = 10;
    private static final int LOOK_AHEAD = 40;
    private static final int PULLS = 40;

    private FlightCorridors() {}

    /** Returns a tunnel about a free polyline, unless that passes an obstacle too closely for boxes. */
    public static Optional<FlightCorridor> around(FlightQuery query, List<Vector3> line) {
        List<Solid.Box> seeds = new ArrayList<>();
        List<Vector3> way = new ArrayList<>(List.of(line.get(0)));
        for (Vector3 point : line.subList(1, line.size())) {
            if (!cover(query, point, 0, seeds, way)) {
                return Optional.empty();
            }
        }
        return Optional.of(through(query, seeds, way));
    }

    private static boolean cover(FlightQuery query, Vector3 to, int depth, List<Solid.Box> seeds, List<Vector3> way) {
        Vector3 from = way.get(way.size() - 1);
        Solid.Box box = Geometry3d.span(from, to);
        if (query.solids().near(box, query.reach()).isEmpty()) {
            seeds.add(box);
            way.add(to);
            return true;
        }
        return depth < DEEPEST
                && cover(query, Geometry3d.between(from, to, 0.5), depth + 1, seeds, way)
                && cover(query, to, depth + 1, seeds, way);
    }

    /** Seed i is free, meets the next, and holds the points i and i + 1 of the way. */
    static FlightCorridor through(FlightQuery query, List<Solid.Box> seeds, List<Vector3> way) {
        List<Solid.Box> grown = seeds.stream().map(seed -> grow(query, seed)).toList();
        Vector3 start = way.get(0);
        Vector3 goal = way.get(way.size() - 1);
        int at = 0;
        while (at + 1 < grown.size() && Geometry3d.distance(grown.get(at + 1), start) == 0) {
            at++;
        }
        List<Solid.Box> boxes = new ArrayList<>(List.of(grown.get(at)));
        List<Solid.Box> doors = new ArrayList<>();
        List<Vector3> taut = new ArrayList<>(List.of(start));
        while (at + 1 < grown.size() && Geometry3d.distance(grown.get(at), goal) > 0) {
            int next = Math.min(grown.size() - 1, at + LOOK_AHEAD);
            while (next > at + 1 && !leadsOn(query, grown.get(at), grown.get(next), way.subList(at, next + 2))) {
                next--;
            }
            Solid.Box door =
                    Geometry3d.inset(Geometry3d.common(grown.get(at), grown.get(next)), query.reach() / 2, 0.4);
            boxes.add(grown.get(next));
            doors.add(door);
            taut.add(Geometry3d.clamp(door, way.get(next)));
            at = next;
        }
        taut.add(goal);
        for (int pull = 0; pull < PULLS; pull++) {
            for (int i = 0; i < doors.size(); i++) {
                Solid.Box door = doors.get(i);
                taut.set(i + 1, Geometry3d.clamp(door, Geometry3d.nearest(door, taut.get(i), taut.get(i + 2))));
            }
        }
        return new FlightCorridor(boxes, taut);
    }

    /** Returns whether two boxes overlap by a fair width, and close to the way. */
    private static boolean leadsOn(FlightQuery query, Solid.Box from, Solid.Box to, List<Vector3> way) {
        if (Geometry3d.least(Geometry3d.overlap(from, to)) < query.reach() / 2) {
            return false;
        }
        RoundedBox door = new RoundedBox(Geometry3d.common(from, to), 0);
        return IntStream.range(1, way.size()).anyMatch(i -> door.distance(way.get(i - 1), way.get(i)) <= query.reach());
    }

    /** Pushes the faces out in turn, by steps that double, so that no one of them takes all the room. */
    static Solid.Box grow(FlightQuery query, Solid.Box seed) {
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
                    double free = room(query, box, axis, face % 2 == 1, step);
                    stopped[face] = free < step;
                    box = face % 2 == 1
                            ? Geometry3d.with(
                                    box,
                                    axis,
                                    low,
                                    Math.max(
                                            high,
                                            Math.min(high + free, room.max().get(axis))))
                            : Geometry3d.with(
                                    box,
                                    axis,
                                    Math.min(
                                            low, Math.max(low - free, room.min().get(axis))),
                                    high);
                }
            }
        }
        return box;
    }

    /** Returns how far one face can move out, up to a step. */
    private static double room(FlightQuery query, Solid.Box box, int axis, boolean up, double step) {
        double face = (up ? box.max() : box.min()).get(axis);
        Solid.Box swept = Geometry3d.with(box, axis, up ? face : face - step, up ? face + step : face);
        double free = step;
        for (RoundedBox lump : query.solids().near(swept, query.reach() - 2 * Octant.ROUNDING)) {
            Vector3 apart = Geometry3d.lower(Geometry3d.overlap(lump.core(), box), Vector3.ZERO);
            double aside = apart.dot(apart) - apart.get(axis) * apart.get(axis);
            double reach = query.reach() + lump.rounding();
            double ahead = up
                    ? lump.core().min().get(axis) - face
                    : face - lump.core().max().get(axis);
            free = Math.min(free, ahead - Math.sqrt(Math.max(0, reach * reach - aside)));
        }
        return Math.max(0, free);
    }
}
