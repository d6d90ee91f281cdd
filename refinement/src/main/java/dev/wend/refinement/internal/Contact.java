package dev.wend.refinement.internal;

import dev.wend.model.internal.math.Numbers;

/**
 * A place where the body comes near something during a stage.
 *
 * @param fraction of the stage, above 0 and at most 1
 * @param gap in metres; negative in an overlap
 * @param normalX with {@code normalY}, the world direction in which moving the body widens the gap
 * @param lever how much a radian of turning widens the gap
 */
record Contact(double fraction, double gap, double normalX, double normalY, double lever) {
    /** Returns whether a nearer contact is so like this one that a step of about {@code range} metres keeps it nearer. */
    boolean isCoveredBy(Contact nearer, double range, double reach) {
        // About the share of a step by which the two gaps can drift apart: mostly through their normals.
        double unlike = 0.5 * Numbers.norm(normalX - nearer.normalX, normalY - nearer.normalY)
                + 0.2 * Math.abs(lever - nearer.lever) / reach
                + 0.1 * Math.abs(fraction - nearer.fraction);
        return unlike < 0.004 || gap - nearer.gap > unlike * range;
    }
}
