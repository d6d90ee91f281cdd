package dev.wend.planners.internal.steering;

import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A piece of a route with steady controls. For a robot that rolls it has constant curvature: it is straight if the angle is 0,
 * and on the spot if the distance is. For a holonomic one it is a straight line, along which the robot turns evenly.
 *
 * @param distance in metres, negative in reverse
 * @param angle the change of heading, in radians
 * @param bearing the direction of a holonomic robot's line, from its heading at the beginning; otherwise 0
 * @param model how the robot moves on it
 */
public record Arc(double distance, double angle, double bearing, RobotModel model) {
    /** Directions that differ by less, in radians, differ by rounding. */
    private static final double SAME_DIRECTION = 1e-11;

    /** Makes an arc of a {@linkplain RobotModel#isSimple simple} robot, for which all models move alike. */
    public Arc(double distance, double angle) {
        this(distance, angle, 0, Motion.UNICYCLE);
    }

    public Motion motion() {
        return model.arc(distance, angle, bearing);
    }

    /** Returns a trailer's hitch angle at the end, given that at the beginning. */
    public double hitchAfter(double hitch) {
        return model.towing().isEmpty() ? 0 : model.towing().get().afterArc(hitch, distance, angle);
    }

    /** Returns the arc that leads back from this one's end to its beginning. */
    public Arc undone() {
        return new Arc(0 - distance, 0 - angle, bearingAt(1), model);
    }

    /** Returns a new list of the arcs that lead back along these. */
    public static List<Arc> undone(List<Arc> arcs) {
        List<Arc> back = new ArrayList<>(arcs);
        Collections.reverse(back);
        back.replaceAll(arc -> arc.undone());
        return back;
    }

    /** Returns the first share of the arc. */
    public Arc part(double share) {
        return between(0, share);
    }

    /** Returns what is left of the arc after a share of it. */
    public Arc rest(double share) {
        return between(share, 1 - share);
    }

    /** Returns a share of the arc that begins after another. */
    public Arc between(double skipped, double share) {
        return new Arc(distance * share, angle * share, bearingAt(skipped), model);
    }

    private double bearingAt(double share) {
        return model.isHolonomic() ? bearing - angle * share : 0;
    }

    /** Returns whether the next arc sets off in the direction in which this one arrives, or straight back. */
    public boolean isInLineWith(Arc next) {
        return Math.abs(Angles.wrap(bearingAt(1) - next.bearing)) < SAME_DIRECTION;
    }

    /** Returns whether the next arc has the same gear, direction and curvature, up to rounding. */
    public boolean isContinuedBy(Arc next) {
        return Math.signum(distance) == Math.signum(next.distance)
                && Math.signum(angle) == Math.signum(next.angle)
                && Math.abs(distance * next.angle - angle * next.distance) <= 1e-12 * Math.abs(distance * next.angle)
                && (distance == 0 || isInLineWith(next));
    }

    /** Returns this arc and one that {@linkplain #isContinuedBy continues} it as one. */
    public Arc joined(Arc next) {
        return new Arc(distance + next.distance, angle + next.angle, bearing, model);
    }
}
