package dev.wend.decomposition.internal.bound;

import dev.wend.model.Point;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the {@link TautPath}s from the start to the goal, the shortest first. Each way round the obstacles has one, and it
 * lies in the graph of their common tangents (Laumond, 1987). A* builds that graph as it goes, with the tangents as its
 * states. A second search runs back from the goal over what A* has settled, and keeps every path and not only the best.
 */
final class TangentGraph {
    private static final int STEP_WORK = 2;

    /** An arc as it is passed with its vertex on one side. */
    private static final class Passage {
        final CornerArc arc;
        final int side;
        final List<Tangent> arrivals = new ArrayList<>();
        final List<Tail> tails = new ArrayList<>();

        @Nullable
        List<Tangent> departures;

        Passage(CornerArc arc, int side) {
            this.arc = arc;
            this.side = side;
        }
    }

    private static final class Tangent {
        final Passage from;
        final Passage to;
        final double heading;
        final double length;

        /** The shortest way from the start to its end. */
        double reached = Double.POSITIVE_INFINITY;

        boolean closed;

        Tangent(Passage from, Passage to, double heading, double length) {
            this.from = from;
            this.to = to;
            this.heading = heading;
            this.length = length;
        }

        double x(Passage end) {
            return end.arc.x() + end.side * end.arc.radius() * Math.sin(heading);
        }

        double y(Passage end) {
            return end.arc.y() - end.side * end.arc.radius() * Math.cos(heading);
        }
    }

    private record Label(Tangent tangent, double estimate) {}

    /** The end of a path: a tangent, the angle turned after it, and the rest, whose length includes that turn. */
    private record Tail(
            Tangent tangent, double turn, @Nullable Tail rest, double restLength) {
        double length() {
            return tangent.reached + restLength;
        }
    }

    private record Vertex(double x, double y, double radius) {}

    private final DiscObstacles obstacles;
    private final WorkBudget work;
    private final double diameter;
    private final Passage start;
    private final Passage goal;
    private final Map<Vertex, List<Passage>> passages = new HashMap<>();
    private final PriorityQueue<Label> open = new PriorityQueue<>(Comparator.comparingDouble(Label::estimate));
    private final PriorityQueue<Tail> tails = new PriorityQueue<>(Comparator.comparingDouble(Tail::length));
    private final double straight;
    private boolean begun;

    /** No two positions in the world lie further apart than {@code diameter}. */
    TangentGraph(DiscObstacles obstacles, Point from, double diameter, WorkBudget work) {
        this.obstacles = obstacles;
        this.diameter = diameter;
        this.work = work;
        start = new Passage(new CornerArc(from.x(), from.y(), 0, 0, Angles.FULL_TURN), 1);
        goal = new Passage(new CornerArc(obstacles.goal.x(), obstacles.goal.y(), 0, 0, Angles.FULL_TURN), 1);
        straight = toGoal(from.x(), from.y());
    }

    /** Returns a length below which every path has been given, unless it is longer than a limit that was set. */
    double frontier() {
        return begun
                ? Math.min(
                        nextEstimate(),
                        tails.isEmpty()
                                ? Double.POSITIVE_INFINITY
                                : tails.element().length())
                : straight;
    }

    private double nextEstimate() {
        return open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().estimate;
    }

    /** Takes one step, which may complete a path. Paths longer than {@code longest}, which must not rise, are forgotten. */
    Optional<TautPath> step(double longest) {
        work.add(STEP_WORK);
        if (!begun) {
            begun = true;
            departures(start, longest).forEach(tangent -> reach(tangent, tangent.length, longest));
        } else if (!tails.isEmpty() && tails.element().length() <= nextEstimate()) {
            return extend(tails.remove());
        } else if (!open.isEmpty()) {
            settle(open.remove().tangent, longest);
        }
        return Optional.empty();
    }

    private void reach(Tangent tangent, double length, double longest) {
        work.add(1);
        if (length < tangent.reached && !tangent.closed) {
            tangent.reached = length;
            double estimate = length + toGoal(tangent.x(tangent.to), tangent.y(tangent.to));
            if (estimate <= longest) {
                open.add(new Label(tangent, estimate));
            }
        }
    }

    private void settle(Tangent tangent, double longest) {
        if (tangent.closed) {
            return;
        }
        tangent.closed = true;
        Passage at = tangent.to;
        if (obstacles.blocks(tangent.x(tangent.from), tangent.y(tangent.from), tangent.x(at), tangent.y(at))) {
            return;
        }
        if (at.equals(goal)) {
            tails.add(new Tail(tangent, 0, null, 0));
            return;
        }
        at.arrivals.add(tangent);
        at.tails.forEach(tail -> prepend(tangent, tail));
        // A later arrival has gone at least this one's way, less the width of the circle.
        for (Tangent next : departures(at, longest - tangent.reached + 2 * at.arc.radius())) {
            double turn = turn(tangent, next);
            if (turn > 0) {
                reach(next, tangent.reached + at.arc.radius() * turn + next.length, longest);
            }
        }
    }

    /** Returns the angle that a path turns by between two tangents of an arc; not above 0 if no taut path does. */
    private static double turn(Tangent before, Tangent after) {
        CornerArc arc = before.to.arc;
        double turn = arc.progress(after.heading, before.to.side) - arc.progress(before.heading, before.to.side);
        return turn > CornerArc.ROUNDING ? turn : arc.isCircle() ? turn + Angles.FULL_TURN : 0;
    }

    private Optional<TautPath> extend(Tail tail) {
        Tangent tangent = tail.tangent;
        if (tail.rest != null && tangent.to.arc.isCircle()) {
            double lap = Angles.FULL_TURN * tangent.to.arc.radius();
            tails.add(new Tail(tangent, tail.turn + Angles.FULL_TURN, tail.rest, tail.restLength + lap));
        }
        if (tangent.from.equals(start)) {
            return Optional.of(path(tail));
        }
        tangent.from.tails.add(tail);
        tangent.from.arrivals.forEach(arrival -> prepend(arrival, tail));
        return Optional.empty();
    }

    private void prepend(Tangent arrival, Tail tail) {
        work.add(1);
        double turn = turn(arrival, tail.tangent);
        if (turn > 0) {
            tails.add(new Tail(
                    arrival, turn, tail, arrival.to.arc.radius() * turn + tail.tangent.length + tail.restLength));
        }
    }

    private TautPath path(Tail whole) {
        List<TautPath.Bend> bends = new ArrayList<>();
        double heading = whole.tangent.heading;
        bends.add(new TautPath.Bend(start.arc.x(), start.arc.y(), 0, 0, heading, 0));
        double along = whole.tangent.length;
        for (Tail tail = whole; tail.rest != null; tail = tail.rest) {
            Passage at = tail.tangent.to;
            bends.add(new TautPath.Bend(
                    at.arc.x(), at.arc.y(), at.side * at.arc.radius(), along, heading, at.side * tail.turn));
            heading += at.side * tail.turn;
            along += at.arc.radius() * tail.turn + tail.rest.tangent.length;
        }
        return new TautPath(bends, along);
    }

    /** Returns the tangents that leave a passage for a goal within a budget of metres, which counts only the first time. */
    private List<Tangent> departures(Passage from, double budget) {
        List<Tangent> known = from.departures;
        if (known != null) {
            return known;
        }
        List<Tangent> found = new ArrayList<>();
        Set<Passage> reached = new HashSet<>();
        CornerArc arc = from.arc;
        for (TangentScan.Sighting line : new TangentScan(obstacles, arc, from.side, work).within(budget, diameter)) {
            if (Double.isNaN(arc.progress(line.heading(), from.side))
                    || line.length() + toGoal(line.x(), line.y()) - line.radius() > budget) {
                continue;
            }
            for (Passage to :
                    passages.computeIfAbsent(new Vertex(line.x(), line.y(), line.radius()), this::passagesAbout)) {
                if (to.side == line.side()
                        && !Double.isNaN(to.arc.progress(line.heading(), to.side))
                        && reached.add(to)) {
                    found.add(new Tangent(from, to, line.heading(), line.length()));
                }
            }
        }
        double distance = toGoal(arc.x(), arc.y());
        double heading = distance == 0
                ? 0
                : TangentScan.heading(goal.arc.x() - arc.x(), goal.arc.y() - arc.y(), -from.side * arc.radius());
        if (!Double.isNaN(arc.progress(heading, from.side))) {
            found.add(new Tangent(
                    from, goal, heading, Math.sqrt(Math.max(0, distance * distance - arc.radius() * arc.radius()))));
        }
        from.departures = found;
        return found;
    }

    private List<Passage> passagesAbout(Vertex vertex) {
        return CornerArc.about(vertex.x, vertex.y, vertex.radius, obstacles).stream()
                .flatMap(arc -> Stream.of(new Passage(arc, 1), new Passage(arc, -1)))
                .toList();
    }

    private double toGoal(double x, double y) {
        return Numbers.norm(obstacles.goal.x() - x, obstacles.goal.y() - y);
    }
}
