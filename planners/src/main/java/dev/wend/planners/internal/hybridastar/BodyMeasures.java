package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Numbers;
import java.util.Arrays;

/**
 * The measures of a body that a search needs, in metres in the body frame.
 *
 * @param coreX with {@code coreY}, the centre of a large disc inside the body: the origin, if that will do
 * @param coreRadius the radius of that disc
 * @param middleY the middle of the body's width
 * @param size half the diagonal of the body's bounding box
 * @param reach the radius about the origin that holds the body
 */
record BodyMeasures(
        double coreX, double coreY, double coreRadius, double middleY, double halfWidth, double size, double reach) {
    private static final double OFF_CENTRE_GAIN = 1.25; // a disc off the origin swings, so it must be this much larger

    static BodyMeasures of(Body body) {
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
        double right = lowest(body, 0, 1);
        double left = -lowest(body, 0, -1);
        double length = -lowest(body, 1, 0) - lowest(body, -1, 0);
        double size = Numbers.norm(length, left - right) / 2;
        return new BodyMeasures(coreX, coreY, radius, (left + right) / 2, (left - right) / 2, size, body.reach());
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
