package dev.wend.decomposition.internal.bound;

import dev.wend.model.Range;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Arctangent;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.List;

/**
 * An arc about an obstacle's vertex on which a taut path may bend. It may be blocked in part, which only adds paths.
 *
 * @param from with {@code width}, the directions in which it lies from the vertex, anticlockwise
 */
record CornerArc(double x, double y, double radius, double from, double width) {
    /** Directions are equal to within this many radians. A path that bends by less goes straight on instead. */
    static final double ROUNDING = 1e-9;

    /** Returns the arcs about a vertex that are not seen to lie in an obstacle or beyond a border. */
    static List<CornerArc> about(double x, double y, double radius, DiscObstacles obstacles) {
        AngleSet free = new AngleSet(0, Angles.FULL_TURN);
        for (Scene.Border border : obstacles.borders()) {
            removeAround(free, -border.normalX(), -border.normalY(), border.gap(x, y) / radius);
        }
        SignedDistance separation = new SignedDistance();
        for (ConvexPiece piece : obstacles.near(x, y, x, y, radius)) {
            double reach = obstacles.reach(piece);
            double distance = separation.ofPoint(x, y, piece) + piece.radius;
            if (distance >= radius + reach || free.parts().isEmpty()) {
                continue;
            }
            boolean touches = distance <= ROUNDING * radius && reach >= radius;
            if (distance > ROUNDING * radius) {
                removeDisc(free, radius, -distance * separation.normalX, -distance * separation.normalY, reach);
            }
            for (int i = 0; i < piece.size; i++) {
                double dx = piece.x[i] - x;
                double dy = piece.y[i] - y;
                if (touches && Numbers.norm(dx, dy) > DiscObstacles.ROUNDING) {
                    // The piece holds the line from here to that vertex.
                    removeAround(free, dx, dy, 0);
                } else {
                    removeDisc(free, radius, dx, dy, reach);
                }
            }
        }
        return arcs(x, y, radius, free.parts());
    }

    private static List<CornerArc> arcs(double x, double y, double radius, List<Range> parts) {
        List<Range> joined = new ArrayList<>(parts);
        if (joined.size() > 1
                && joined.get(0).min() == 0
                && joined.get(joined.size() - 1).max() == Angles.FULL_TURN) {
            Range last = joined.remove(joined.size() - 1);
            joined.set(0, new Range(last.min() - Angles.FULL_TURN, joined.get(0).max()));
        }
        return joined.stream()
                .filter(part -> part.width() > ROUNDING)
                .map(part -> new CornerArc(x, y, radius, part.min(), part.width()))
                .toList();
    }

    private static void removeDisc(AngleSet free, double radius, double dx, double dy, double reach) {
        double distance = Numbers.norm(dx, dy);
        double inner = reach - DiscObstacles.ROUNDING;
        removeAround(free, dx, dy, (radius * radius + distance * distance - inner * inner) / (2 * radius * distance));
    }

    /** Removes the directions whose angle with (dx, dy) has a cosine above this. */
    private static void removeAround(AngleSet free, double dx, double dy, double cos) {
        if (cos < 1) {
            double half = cos < -1 ? Angles.FULL_TURN : Arctangent.ofCosine(cos);
            double direction = Arctangent.of(dy, dx);
            free.remove(direction - half, direction + half);
        }
    }

    boolean isCircle() {
        return width >= Angles.FULL_TURN;
    }

    /** Returns the heading at which a path can first touch the arc, with the vertex on its left (1) or its right (−1). */
    double firstHeading(int side) {
        return side > 0 ? from + Math.PI / 2 : from + width - Math.PI / 2;
    }

    /** Returns how far such a path has turned from there when it has a heading, or NaN if that is off the arc. */
    double progress(double heading, int side) {
        double turned = Angles.nearest(side * (heading - firstHeading(side)), width / 2);
        return turned >= -ROUNDING && turned <= width + ROUNDING ? turned : Double.NaN;
    }
}
