package dev.wend.planners.internal.classical;

import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Measures and straightens polylines. */
public final class Polylines {
    private Polylines() {}

    public static double distance(Point a, Point b) {
        return Numbers.norm(b.x() - a.x(), b.y() - a.y());
    }

    /** Returns the direction from one point to another, in radians. */
    public static double bearing(Point from, Point to) {
        return Math.atan2(to.y() - from.y(), to.x() - from.x());
    }

    public static Point ahead(Point from, double bearing, double distance) {
        return new Point(from.x() + distance * Math.cos(bearing), from.y() + distance * Math.sin(bearing));
    }

    /** Returns the point at a share of the way from a to b. */
    public static Point along(Point a, Point b, double share) {
        return new Point(a.x() + share * (b.x() - a.x()), a.y() + share * (b.y() - a.y()));
    }

    /** Returns twice the area of the triangle; positive if c lies to the left of the line from a to b. */
    public static double side(Point a, Point b, Point c) {
        return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
    }

    public static Layer.Mark line(Point a, Point b) {
        return new Layer.Line(List.of(a, b));
    }

    /** Douglas and Peucker's (1973) simplification, taking only chords along which the disc can slide. */
    static List<Point> straightened(DiscQuery disc, List<Point> path, double tolerance) {
        List<Point> kept = new ArrayList<>(List.of(path.get(0)));
        Deque<Integer> ends = new ArrayDeque<>(List.of(path.size() - 1));
        int first = 0;
        while (!ends.isEmpty()) {
            int last = ends.element();
            int furthest = first + 1;
            double most = -1;
            for (int i = first + 1; i < last; i++) {
                double off = distance(path.get(i), path.get(first), path.get(last));
                if (off > most) {
                    most = off;
                    furthest = i;
                }
            }
            if (most < 1e-9 || (most <= tolerance && disc.isOpen(path.get(first), path.get(last)))) {
                if (distance(kept.get(kept.size() - 1), path.get(last)) > 1e-9) {
                    kept.add(path.get(last));
                }
                first = ends.pop();
            } else {
                ends.push(furthest);
            }
        }
        return kept;
    }

    /** Returns a point's distance from the segment from a to b. */
    static double distance(Point point, Point a, Point b) {
        double dx = b.x() - a.x();
        double dy = b.y() - a.y();
        double square = dx * dx + dy * dy;
        double share = square == 0 ? 0 : ((point.x() - a.x()) * dx + (point.y() - a.y()) * dy) / square;
        return distance(point, along(a, b, Numbers.clamp(share, 0, 1)));
    }
}
