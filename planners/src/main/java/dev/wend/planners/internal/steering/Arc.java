package dev.wend.planners.internal.steering;

import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A piece of a route with constant curvature: straight if the angle is 0, on the spot if the distance is.
 *
 * @param distance in metres, negative in reverse
 * @param angle the change of heading, in radians
 */
public record Arc(double distance, double angle) {
    public Motion motion() {
        return Motion.arc(distance, angle);
    }

    /** Returns the arc that leads back from this one's end to its beginning. */
    public Arc undone() {
        return new Arc(0 - distance, 0 - angle);
    }

    /** Returns a new list of the arcs that lead back along these. */
    public static List<Arc> undone(List<Arc> arcs) {
        List<Arc> back = new ArrayList<>(arcs);
        Collections.reverse(back);
        back.replaceAll(arc -> arc.undone());
        return back;
    }

    /** Returns a share of the arc. */
    public Arc part(double share) {
        return new Arc(distance * share, angle * share);
    }

    /** Returns whether the next arc has the same gear and curvature, up to rounding. */
    public boolean isContinuedBy(Arc next) {
        return Math.signum(distance) == Math.signum(next.distance)
                && Math.signum(angle) == Math.signum(next.angle)
                && Math.abs(distance * next.angle - angle * next.distance) <= 1e-12 * Math.abs(distance * next.angle);
    }
}
