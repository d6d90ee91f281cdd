package dev.wend.model.internal.math;

/** Arithmetic on headings, in radians. */
public final class Angles {
    public static final double FULL_TURN = 2 * Math.PI;

    private Angles() {}

    /** Returns the equal angle in [−π, π]. */
    public static double wrap(double angle) {
        return angle - FULL_TURN * Math.rint(angle / FULL_TURN);
    }

    /** Returns the angle equal to {@code angle} that lies nearest to {@code reference}. */
    public static double nearest(double angle, double reference) {
        return angle - FULL_TURN * Math.rint((angle - reference) / FULL_TURN);
    }
}
