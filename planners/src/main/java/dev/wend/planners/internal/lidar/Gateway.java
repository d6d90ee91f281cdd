package dev.wend.planners.internal.lidar;

import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.planners.internal.classical.Polylines;

/**
 * An opening between two posts, as seen by one who is about to pass it.
 *
 * @param middle halfway between the posts, or as near to that as the robot fits
 */
record Gateway(Point left, Point middle, Point right) {
    /** Returns a gateway without width, which is passed by coming near it. */
    static Gateway at(Point point) {
        return new Gateway(point, point, point);
    }

    /** Returns the direction across the opening, in radians. */
    double heading() {
        return Polylines.bearing(right, left) - Math.PI / 2;
    }

    double width() {
        return Polylines.distance(left, right);
    }

    /** Returns whether the segment from a to b passes between the posts, either way. */
    boolean isCrossedBy(Point a, Point b) {
        return Polylines.side(left, right, a) * Polylines.side(left, right, b) < 0
                && Polylines.side(a, b, left) * Polylines.side(a, b, right) < 0;
    }

    Layer.Mark mark() {
        return Polylines.line(left, right);
    }
}
