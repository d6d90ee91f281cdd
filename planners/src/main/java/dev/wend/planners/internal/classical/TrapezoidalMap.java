package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;

/**
 * The exact decomposition of a polygon with holes by a vertical line from every vertex, made by a sweep from left to
 * right. Vertices may share an x, and edges may be vertical. See de Berg, Cheong, van Kreveld and Overmars,
 * <i>Computational Geometry</i>, chapters 6 and 13.
 */
final class TrapezoidalMap {
    private static final double NARROWEST = 1e-9; // metres: a narrower door is rounding

    final List<TrapezoidCell> cells = new ArrayList<>();
    final List<Door> doors = new ArrayList<>();

    /** The piece of a vertical line that two cells share. */
    record Door(double x, double low, double high) {
        Point middle() {
            return new Point(x, (low + high) / 2);
        }
    }

    /** A trapezoid or a triangle, with the numbers of its doors. */
    static final class TrapezoidCell {
        final List<Integer> doors = new ArrayList<>();
        private final SweepEdge floor;
        private final SweepEdge roof;
        private final double left;
        private double right;

        private TrapezoidCell(SweepEdge floor, SweepEdge roof, double left) {
            this.floor = floor;
            this.roof = roof;
            this.left = left;
        }

        boolean holds(Point point) {
            double x = point.x();
            return left <= x && x <= right && floor.y(x) <= point.y() && point.y() <= roof.y(x);
        }

        Point centre() {
            double x = (left + right) / 2;
            return new Point(x, (floor.y(x) + roof.y(x)) / 2);
        }

        double area() {
            double x = (left + right) / 2;
            return (right - left) * (roof.y(x) - floor.y(x));
        }
    }

    private static final class SweepEdge {
        final Coordinate left;
        final Coordinate right;

        /** The last cell that had this edge as its floor. */
        @Nullable
        TrapezoidCell above;

        SweepEdge(Coordinate a, Coordinate b) {
            left = a.x < b.x ? a : b;
            right = a.x < b.x ? b : a;
        }

        double y(double x) {
            return x == right.x ? right.y : left.y + (x - left.x) / (right.x - left.x) * (right.y - left.y);
        }

        /** Compares with an edge that begins later, or at the same x. */
        int compareWithLater(SweepEdge later) {
            int side = Orientation.index(left, right, later.left);
            return -(side != 0 ? side : Orientation.index(left, right, later.right));
        }
    }

    /** If the deadline passes, the cells cover only a part. */
    TrapezoidalMap(List<Coordinate[]> rings, Deadline deadline) {
        TreeMap<Double, List<SweepEdge>> events = new TreeMap<>();
        for (Coordinate[] ring : rings) {
            for (int i = 1; i < ring.length; i++) {
                SweepEdge edge = new SweepEdge(ring[i - 1], ring[i]);
                if (edge.left.x != edge.right.x) {
                    // Adding zero makes one key of 0 and −0.
                    events.computeIfAbsent(edge.left.x + 0.0, x -> new ArrayList<>())
                            .add(edge);
                    events.computeIfAbsent(edge.right.x + 0.0, x -> new ArrayList<>());
                }
            }
        }
        List<SweepEdge> crossed = new ArrayList<>();
        List<TrapezoidCell> open = List.of();
        while (!events.isEmpty() && !deadline.hasPassed()) {
            Map.Entry<Double, List<SweepEdge>> event = events.pollFirstEntry();
            double x = event.getKey();
            crossed.removeIf(edge -> edge.right.x == x);
            for (SweepEdge edge : event.getValue()) {
                int at = Collections.binarySearch(crossed, edge, SweepEdge::compareWithLater);
                crossed.add(at < 0 ? -at - 1 : at, edge);
            }
            open = advance(open, crossed, x, events.isEmpty() ? x : events.firstKey());
        }
    }

    List<Layer.Mark> marks() {
        return doors.stream()
                .map(door -> Polylines.line(new Point(door.x, door.low), new Point(door.x, door.high)))
                .toList();
    }

    /** Returns the cells between x and the next event, and joins the new ones to those that end at x. */
    @SuppressWarnings("ReferenceEquality")
    private List<TrapezoidCell> advance(List<TrapezoidCell> before, List<SweepEdge> crossed, double x, double nextX) {
        List<TrapezoidCell> after = new ArrayList<>(crossed.size() / 2);
        int known = cells.size();
        for (int i = 0; i + 1 < crossed.size(); i += 2) {
            SweepEdge floor = crossed.get(i);
            TrapezoidCell cell = floor.above;
            if (cell == null || cell.roof != crossed.get(i + 1)) {
                cell = new TrapezoidCell(floor, crossed.get(i + 1), x);
                floor.above = cell;
                cells.add(cell);
            }
            cell.right = nextX;
            after.add(cell);
        }
        for (TrapezoidCell ended : before) {
            for (int i = known; ended.right == x && i < cells.size(); i++) {
                TrapezoidCell begun = cells.get(i);
                double low = Math.max(ended.floor.y(x), begun.floor.y(x));
                double high = Math.min(ended.roof.y(x), begun.roof.y(x));
                if (high - low > NARROWEST) {
                    ended.doors.add(doors.size());
                    begun.doors.add(doors.size());
                    doors.add(new Door(x, low, high));
                }
            }
        }
        return after;
    }
}
