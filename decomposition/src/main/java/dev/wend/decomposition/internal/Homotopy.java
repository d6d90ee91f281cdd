package dev.wend.decomposition.internal;

import dev.wend.model.Point;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Tells routes apart by the side on which they pass each obstacle. A route's signature sums a random number for each
 * obstacle that it passes above, negated when it passes leftwards, so routes between the same ends have equal
 * signatures if the loop that they form encloses nothing (Bhattacharya's H-signature, hashed).
 */
final class Homotopy {
    private final double[] x;
    private final double[] y;
    private final long[] tags;

    /** Takes account of the obstacles near a region. */
    Homotopy(Scene scene, PoseBox region) {
        List<ConvexPiece> pieces = new ArrayList<>();
        scene.collect(region.minX(), region.minY(), region.maxX(), region.maxY(), pieces);
        List<Point> marks = pieces.stream()
                .map(piece -> new Point(mean(piece.x), mean(piece.y)))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        x = marks.stream().mapToDouble(Point::x).toArray();
        y = marks.stream().mapToDouble(Point::y).toArray();
        tags = new SplittableRandom(0).longs(x.length).toArray();
    }

    /** Returns a straight move's share of the signature. */
    long of(double x0, double y0, double x1, double y1) {
        double right = Math.max(x0, x1);
        long sum = 0;
        for (int i = firstFrom(Math.min(x0, x1)); i < x.length && x[i] < right; i++) {
            sum += y[i] < y0 + (y1 - y0) * (x[i] - x0) / (x1 - x0) ? tags[i] : 0;
        }
        return x1 > x0 ? sum : -sum;
    }

    private int firstFrom(double left) {
        int low = 0;
        int high = x.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (x[middle] < left) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }
}
