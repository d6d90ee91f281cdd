package dev.wend.planners.internal.classical;

import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Says whether segments meet the edges of rings. It walks a grid of buckets from one end, and stops at the first hit. */
final class Sight {
    private final Envelope box = new Envelope();
    private final double side;
    private final int columns;
    private final List<List<Edge>> buckets = new ArrayList<>();

    private record Edge(Coordinate from, Coordinate to) {}

    Sight(List<Coordinate[]> rings) {
        int edges = 0;
        for (Coordinate[] ring : rings) {
            Arrays.stream(ring).forEach(box::expandToInclude);
            edges += ring.length;
        }
        side = Math.max(Math.sqrt(2 * box.getArea() / edges), box.getDiameter() / edges);
        box.expandBy(side);
        columns = (int) (box.getWidth() / side) + 1;
        for (int i = columns * ((int) (box.getHeight() / side) + 1); i > 0; i--) {
            buckets.add(new ArrayList<>());
        }
        for (Coordinate[] ring : rings) {
            for (int i = 1; i < ring.length; i++) {
                Edge edge = new Edge(ring[i - 1], ring[i]);
                anyBucket(edge.from, edge.to, bucket -> !bucket.add(edge));
            }
        }
    }

    /** Returns whether the segment neither crosses nor touches an edge, other than those that end where it does. */
    boolean isClear(Coordinate a, Coordinate b) {
        return !anyBucket(a, b, bucket -> {
            for (Edge edge : bucket) {
                if (meet(a, b, edge.from, edge.to)) {
                    return true;
                }
            }
            return false;
        });
    }

    private static boolean meet(Coordinate a, Coordinate b, Coordinate p, Coordinate q) {
        return Envelope.intersects(a, b, p, q)
                && !(a.equals2D(p) || a.equals2D(q) || b.equals2D(p) || b.equals2D(q))
                && Orientation.index(a, b, p) * Orientation.index(a, b, q) <= 0
                && Orientation.index(p, q, a) * Orientation.index(p, q, b) <= 0;
    }

    private boolean anyBucket(Coordinate a, Coordinate b, Predicate<List<Edge>> test) {
        int parts = 1 + (int) (Numbers.norm(b.x - a.x, b.y - a.y) / side);
        double dx = (b.x - a.x) / side / parts;
        double dy = (b.y - a.y) / side / parts;
        double halfX = Math.abs(dx) / 2 + 1e-9;
        double halfY = Math.abs(dy) / 2 + 1e-9;
        for (int part = 0; part < parts; part++) {
            double x = (a.x - box.getMinX()) / side + (part + 0.5) * dx;
            double y = (a.y - box.getMinY()) / side + (part + 0.5) * dy;
            for (int row = (int) (y - halfY); row <= (int) (y + halfY); row++) {
                for (int column = (int) (x - halfX); column <= (int) (x + halfX); column++) {
                    if (test.test(buckets.get(row * columns + column))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
