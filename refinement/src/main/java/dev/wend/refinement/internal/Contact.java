package dev.wend.refinement.internal;

import dev.wend.model.internal.math.Numbers;

/**
 * A place where the body comes near something during a stage.
 *
 * @param fraction of the stage, from 0 to 1
 * @param gap in metres; negative in an overlap
 * @param normalX with {@code normalY}, the world direction in which moving the body widens the gap
 * @param lever how much a radian of turning widens the gap
 * @param towed whether it is the trailer's, whose heading is the car's less the hitch angle
 */
record Contact(double fraction, double gap, double normalX, double normalY, double lever, boolean towed) {
    private static final double LEVER_WEIGHT = 0.2; // a step turns the body less than it moves it
    private static final double FRACTION_WEIGHT = 0.1; // both ends of a stage move much alike
    private static final double ALIKE = 0.004; // a second row for so like a contact only costs time

    /** Returns how much a radian of the hitch angle widens the gap. */
    double hitchLever() {
        return towed ? -lever : 0;
    }

    /** Returns whether a nearer contact is so like this one that a step of about {@code range} metres keeps it nearer. */
    boolean isCoveredBy(Contact nearer, double range, double reach) {
        // About the share of a step by which the two gaps can drift apart: mostly through their normals.
        double unlike = 0.5 * Numbers.norm(normalX - nearer.normalX, normalY - nearer.normalY)
                + LEVER_WEIGHT * Math.abs(lever - nearer.lever) / reach
                + FRACTION_WEIGHT * Math.abs(fraction - nearer.fraction);
        return unlike < ALIKE || gap - nearer.gap > unlike * range;
    }
}
