package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/** How far from the goal a trajectory may end, in metres and radians. */
public record Tolerance(double position, double heading) {
    /** One centimetre and a hundredth of a radian. */
    public static final Tolerance DEFAULT = new Tolerance(0.01, 0.01);

    public Tolerance {
        Numbers.requireNotNegative("the position tolerance", position);
        Numbers.requireNotNegative("the heading tolerance", heading);
    }
}
