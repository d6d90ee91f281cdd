package dev.wend.model.internal.math;

import java.util.stream.IntStream;

/** Inverse trigonometry to within a few units of rounding. Java 17's own goes through a slow native call. */
public final class Arctangent {
    private static final int STEPS = 128;
    private static final double[] TABLE = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(i -> Math.atan((double) i / STEPS))
            .toArray();

    private Arctangent() {}

    /** Returns the direction of (x, y), in [−π, π]; 0 for the origin. */
    public static double of(double y, double x) {
        double across = Math.abs(y);
        double along = Math.abs(x);
        if (across == 0) {
            return x < 0 ? Math.PI : 0;
        }
        double ratio = across < along ? across / along : along / across;
        int step = (int) (ratio * STEPS + 0.5);
        double known = (double) step / STEPS;
        double rest = (ratio - known) / (1 + ratio * known);
        double square = rest * rest;
        double angle = TABLE[step] + rest * (1 - square * (1.0 / 3 - square * 0.2));
        angle = across < along ? angle : Math.PI / 2 - angle;
        return Math.copySign(x < 0 ? Math.PI - angle : angle, y);
    }

    /** Returns the angle in [0, π] that has this cosine, or NaN beyond ±1. */
    public static double ofCosine(double cos) {
        return Math.abs(cos) <= 1 ? of(Math.sqrt((1 - cos) * (1 + cos)), cos) : Double.NaN;
    }
}
