package dev.wend.planners.internal.classical;

import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import java.util.List;

/** The interval in which a horizontal line meets a convex set; empty if {@code low > high}. */
final class Chord {
    double low;
    double high;

    /** Becomes the chord of a piece grown by a distance. */
    void across(ConvexPiece piece, double growth, double y) {
        double radius = piece.radius + growth;
        low = Double.POSITIVE_INFINITY;
        high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < piece.size; i++) {
            double rise = y - piece.y[i];
            if (Math.abs(rise) <= radius) {
                double half = Math.sqrt(radius * radius - rise * rise);
                include(piece.x[i] - half);
                include(piece.x[i] + half);
            }
            int next = piece.next(i);
            if (piece.y[next] != piece.y[i]) {
                double share = (rise - radius * piece.normalY[i]) / (piece.y[next] - piece.y[i]);
                if (share >= 0 && share <= 1) {
                    include(piece.x[i] + radius * piece.normalX[i] + share * (piece.x[next] - piece.x[i]));
                }
            }
        }
    }

    /** Becomes the chord of the points that lie at least so far inside every border. */
    void inside(List<Scene.Border> borders, double inset, double y) {
        low = Double.NEGATIVE_INFINITY;
        high = Double.POSITIVE_INFINITY;
        for (Scene.Border border : borders) {
            double lack = inset - border.gap(0, y);
            if (border.normalX() > 0) {
                low = Math.max(low, lack / border.normalX());
            } else if (border.normalX() < 0) {
                high = Math.min(high, lack / border.normalX());
            } else if (lack > 0) {
                low = Double.POSITIVE_INFINITY;
            }
        }
    }

    private void include(double x) {
        low = x < low ? x : low;
        high = x > high ? x : high;
    }
}
