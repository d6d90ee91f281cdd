package dev.wend.decomposition.internal;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The H-signature of a route (Bhattacharya, Kumar and Likhachev, 2010), hashed: H = Σ ±rᵢ over its crossings of the
 * rays that go up from the obstacles, with a random rᵢ for obstacle i and the sign of the direction. Routes between the
 * same ends have equal signatures if the loop that they form encloses nothing.
 */
final class HSignature {
    private final double[] x;
    private final double[] y;
    private final long[] tags;

    /** Takes account of the obstacles near a region. */
    HSignature(Scene scene, PoseBox region) {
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
    long of(Pose from, Pose to) {
        double right = Math.max(from.x(), to.x());
        long sum = 0;
        for (int i = firstFrom(Math.min(from.x(), to.x())); i < x.length && x[i] < right; i++) {
            sum += y[i] < from.y() + (to.y() - from.y()) * (x[i] - from.x()) / (to.x() - from.x()) ? tags[i] : 0;
        }
        return to.x() > from.x() ? sum : -sum;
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
