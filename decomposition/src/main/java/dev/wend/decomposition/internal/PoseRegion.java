package dev.wend.decomposition.internal;

import dev.wend.model.Goal;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import java.util.OptionalDouble;

/**
 * One end of a route, as poses within a tolerance of a position and, unless any will do, of a heading.
 *
 * @param wraps whether headings a full turn apart are the same
 */
record PoseRegion(double x, double y, OptionalDouble heading, Tolerance tolerance, boolean wraps) {
    static final double SLACK = 1e-5; // covers what the verifier forgives at the goal, so that proofs hold for it
    private static final double ROUNDING = 1e-9;

    static PoseRegion at(Goal goal, boolean wraps) {
        return new PoseRegion(goal.x(), goal.y(), goal.heading(), new Tolerance(0, 0), wraps);
    }

    /** Returns all that counts as arriving, with the verifier's slack. */
    static PoseRegion goalRegion(Query query) {
        Goal goal = query.goal();
        Tolerance tolerance = query.problem().tolerance();
        Tolerance widened = new Tolerance(tolerance.position() + SLACK, tolerance.heading() + SLACK);
        return new PoseRegion(goal.x(), goal.y(), goal.heading(), widened, true);
    }

    boolean meets(PoseBox box) {
        return box.distanceTo(x, y) <= tolerance.position() + ROUNDING
                && Math.abs(headingIn(box) - box.middle(2)) <= box.width(2) / 2 + tolerance.heading() + ROUNDING;
    }

    /** Returns the end's heading in the turn nearest to the box's, or the box's middle one if any will do. */
    double headingIn(PoseBox box) {
        double own = heading.orElse(box.middle(2));
        return wraps ? Angles.nearest(own, box.middle(2)) : own;
    }
}
