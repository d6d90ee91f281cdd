package dev.wend.planners.internal.lidar;

import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.classical.Polylines;
import java.util.List;

/**
 * An opening between two posts, as seen by one who is about to pass it.
 *
 * @param middle halfway between the posts, or as near to that as the robot fits
 */
record Gateway(Point left, Point middle, Point right) {
    /** Once the opening looks wider than this, the robot steers for the next gateway; in radians. */
    private static final double MID_THRESHOLD = Math.toRadians(35);
    /** Once the posts are this far apart, the robot is in the gateway; in radians. */
    private static final double CHECK_OFF_THRESHOLD = Math.toRadians(160);

    private static final double MOST_CLEARANCE = 0.48; // of the width: under a half, to leave a way between the posts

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

    static List<Layer.Mark> marks(List<Gateway> all) {
        return all.stream().map(one -> Polylines.line(one.left, one.right)).toList();
    }

    /** Returns whether a robot here has come into the gateway. */
    boolean isReachedAt(Point here) {
        double angle = Polylines.bearing(here, left) - Polylines.bearing(here, right);
        return Math.abs(Angles.wrap(angle)) > CHECK_OFF_THRESHOLD;
    }

    /**
     * Wang's steering policy, which looks at nothing but these posts and the middle of the next gateway. Returns the
     * direction to steer for, in radians.
     *
     * @param clearance how far to stay from the posts if the gateway is wide enough, in metres
     */
    double steeringBearing(Point here, Point next, double clearance) {
        double ahead = Polylines.bearing(here, middle);
        double room = Math.min(clearance, MOST_CLEARANCE * width());
        double toLeft = Polylines.distance(here, left);
        double toRight = Polylines.distance(here, right);
        double leftmost = Angles.wrap(Polylines.bearing(here, left) - ahead) - shift(room, toLeft);
        double rightmost = Angles.wrap(Polylines.bearing(here, right) - ahead) + shift(room, toRight);
        if (leftmost <= rightmost) {
            return ahead + (toLeft < toRight ? leftmost : rightmost);
        }
        double wish = leftmost - rightmost <= MID_THRESHOLD ? 0 : Angles.wrap(Polylines.bearing(here, next) - ahead);
        return ahead + Numbers.clamp(wish, rightmost, leftmost);
    }

    /** Returns the angle between a post and the tangent of a circle about it. */
    private static double shift(double radius, double distance) {
        return distance <= radius ? Math.PI / 2 : Math.asin(radius / distance);
    }
}
