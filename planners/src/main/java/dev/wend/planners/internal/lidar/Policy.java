package dev.wend.planners.internal.lidar;

import dev.wend.model.Point;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.classical.Polylines;

/** Wang's steering policy, which looks at nothing but the posts of the present gateway and the middle of the next. */
final class Policy {
    /** Once the opening looks wider than this, the robot steers for the next gateway; in radians. */
    private static final double MID_THRESHOLD = Math.toRadians(35);

    /** Once the posts are this far apart, the robot is in the gateway; in radians. */
    private static final double CHECK_OFF_THRESHOLD = Math.toRadians(160);

    private Policy() {}

    static boolean isAt(Point here, Gateway gateway) {
        double angle = Polylines.bearing(here, gateway.left()) - Polylines.bearing(here, gateway.right());
        return Math.abs(Angles.wrap(angle)) > CHECK_OFF_THRESHOLD;
    }

    /**
     * Returns the direction to steer for, in radians.
     *
     * @param clearance how far to stay from the posts if the gateway is wide enough, in metres
     */
    static double bearing(Point here, Gateway gateway, Point next, double clearance) {
        double middle = Polylines.bearing(here, gateway.middle());
        double room = Math.min(clearance, 0.48 * gateway.width());
        double toLeft = Polylines.distance(here, gateway.left());
        double toRight = Polylines.distance(here, gateway.right());
        double left = Angles.wrap(Polylines.bearing(here, gateway.left()) - middle) - shift(room, toLeft);
        double right = Angles.wrap(Polylines.bearing(here, gateway.right()) - middle) + shift(room, toRight);
        if (left <= right) {
            return middle + (toLeft < toRight ? left : right);
        }
        double wish = left - right <= MID_THRESHOLD ? 0 : Angles.wrap(Polylines.bearing(here, next) - middle);
        return middle + Numbers.clamp(wish, right, left);
    }

    /** Returns the angle between a post and the tangent of a circle about it. */
    private static double shift(double radius, double distance) {
        return distance <= radius ? Math.PI / 2 : Math.asin(radius / distance);
    }
}
