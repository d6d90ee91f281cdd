package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The measures of a body that a search needs, in metres in the body frame.
 *
 * @param coreX with {@code coreY}, the centre of a large disc inside the body: the origin, if that will do
 * @param coreRadius the radius of that disc
 * @param bearing the direction in which the body passes through the narrowest gap: ahead, unless it is holonomic
 * @param middleY the middle of the body's width across that direction
 * @param size half the diagonal of the body's bounding box
 * @param reach the radius about the origin that holds the body and any trailer
 */
record BodyMeasures(
        double coreX,
        double coreY,
        double coreRadius,
        double bearing,
        double middleY,
        double halfWidth,
        double size,
        double reach) {
    private static final double OFF_CENTRE_GAIN = 1.25; // a disc off the origin swings, so it must be this much larger

    static BodyMeasures of(Body body, boolean holonomic) {
        SignedDistance separation = new SignedDistance();
        double coreX = 0;
        double coreY = 0;
        double radius = body.inradius();
        double toBeat = OFF_CENTRE_GAIN * Math.max(0, radius);
        for (ConvexPiece piece : body.pieces()) {
            double x = Arrays.stream(piece.x).sum() / piece.size;
            double y = Arrays.stream(piece.y).sum() / piece.size;
            double depth = -separation.ofPoint(x, y, piece);
            if (depth > toBeat) {
                coreX = x;
                coreY = y;
                radius = depth;
                toBeat = depth;
            }
        }
        double bearing = holonomic ? slimmest(body) : 0;
        Vector2 across = holonomic ? Vector2.polar(1, bearing + Math.PI / 2) : new Vector2(0, 1);
        double right = lowest(body, across.x(), across.y());
        double left = -lowest(body, -across.x(), -across.y());
        double size = Numbers.norm(width(body, across.y(), -across.x()), left - right) / 2;
        return new BodyMeasures(
                coreX, coreY, radius, bearing, (left + right) / 2, (left - right) / 2, size, body.wholeReach());
    }

    /** Returns the direction of the edge across which the body is least wide. */
    private static double slimmest(Body body) {
        return body.pieces().stream()
                .flatMap(piece -> IntStream.range(0, piece.normalX.length)
                        .mapToObj(i -> new Vector2(piece.normalX[i], piece.normalY[i])))
                .min(Comparator.comparingDouble(normal -> width(body, normal.x(), normal.y())))
                .map(normal -> normal.direction() - Math.PI / 2)
                .orElse(0.0);
    }

    private static double width(Body body, double x, double y) {
        return -lowest(body, x, y) - lowest(body, -x, -y);
    }

    /** Returns where the core's centre is at a pose. */
    Point core(Pose pose) {
        double cos = Math.cos(pose.heading());
        double sin = Math.sin(pose.heading());
        return new Point(pose.x() + cos * coreX - sin * coreY, pose.y() + sin * coreX + cos * coreY);
    }

    private static double lowest(Body body, double x, double y) {
        double lowest = Double.POSITIVE_INFINITY;
        for (ConvexPiece piece : body.pieces()) {
            lowest = Math.min(lowest, piece.lowest(x, y) - piece.radius);
        }
        return lowest;
    }
}
