package dev.wend.decomposition.internal;

import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.math.Angles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The area that a body may cover at any heading of an interval, as convex pieces about its origin. The slice's
 * C-obstacles are the obstacles grown by the mirror image of these pieces, so they are safe for every heading in it.
 */
final class HeadingSlice {
    private static final double TANGENT_STEP = 0.27; // rad; tangents this far apart overshoot an arc by under 1%

    final List<ConvexPiece> pieces = new ArrayList<>();

    HeadingSlice(Body body, double minHeading, double maxHeading) {

        if (maxHeading - minHeading >= Angles.FULL_TURN - 1e-9 || body.lever() == 0) {
            pieces.add(new ConvexPiece(new double[1], new double[1], body.reach()));
        } else {
            body.pieces().forEach(piece -> pieces.add(sweep(piece, minHeading, maxHeading)));
        }
    }

    private static ConvexPiece sweep(ConvexPiece piece, double minHeading, double maxHeading) {
        // A disc off the origin needs some width, or its swept centre would enclose no area.
        double width = Math.max(maxHeading - minHeading, piece.size == 1 ? 1e-3 : 0);
        int parts = (int) Math.ceil(width / TANGENT_STEP);
        double[] x = new double[piece.size * (parts + 2)];
        double[] y = new double[x.length];
        int count = 0;
        for (int part = -1; part <= parts; part++) {
            boolean end = part < 0 || part == parts;
            double heading = minHeading + (part < 0 ? 0 : end ? width : (part + 0.5) * width / parts);
            double scale = end ? 1 : 1 / Math.cos(width / parts / 2);
            double cos = scale * Math.cos(heading);
            double sin = scale * Math.sin(heading);
            for (int i = 0; i < piece.size; i++) {
                x[count] = cos * piece.x[i] - sin * piece.y[i];
                y[count++] = sin * piece.x[i] + cos * piece.y[i];
            }
        }
        return ConvexPiece.hull(x, y, count, piece.radius);
    }

    /** Returns the area that a piece covers as its origin ranges over a box: their Minkowski sum. */
    static ConvexPiece over(ConvexPiece piece, PoseBox box) {
        double maxX = Math.max(box.maxX(), box.minX() + 1e-10);
        double maxY = Math.max(box.maxY(), box.minY() + 1e-10);
        double[] x = new double[piece.size + 4];
        double[] y = new double[x.length];
        int count = 0;
        int quadrant = piece.size == 1 ? 0 : quadrant(piece, piece.size - 1);
        for (int i = 0; i < piece.size; i++) {
            int last = piece.size == 1 ? 3 : quadrant(piece, i);
            // Normals that are nearly equal may come out of order by rounding; that is no turn at all.
            int turns = piece.size > 1 && (last - quadrant & 3) == 3 ? 0 : last - quadrant & 3;
            for (int turn = 0; turn <= turns && count < x.length; turn++) {
                int corner = quadrant + turn & 3;
                x[count] = piece.x[i] + (corner == 0 || corner == 3 ? maxX : box.minX());
                y[count] = piece.y[i] + (corner < 2 ? maxY : box.minY());
                count += count > 0 && x[count] == x[count - 1] && y[count] == y[count - 1] ? 0 : 1;
            }
            quadrant = quadrant + turns & 3;
        }
        count -= x[0] == x[count - 1] && y[0] == y[count - 1] ? 1 : 0;
        return new ConvexPiece(Arrays.copyOf(x, count), Arrays.copyOf(y, count), piece.radius);
    }

    private static int quadrant(ConvexPiece piece, int edge) {
        double x = piece.normalX[edge];
        double y = piece.normalY[edge];
        return x > 0 && y >= 0 ? 0 : y > 0 ? 1 : x < 0 ? 2 : 3;
    }
}
