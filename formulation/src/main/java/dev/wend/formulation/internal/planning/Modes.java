package dev.wend.formulation.internal.planning;

import dev.wend.model.Range;
import java.util.Optional;

/**
 * The heading intervals of the piecewise linear kinematics. Mode q is the closed interval from origin + q · width, and
 * moves the robot along its middle direction. Where headings wrap, q is any integer and headings are unwrapped.
 */
public record Modes(double origin, double width, int count, boolean wraps) {
    private static final double ROUNDING = 1e-9;

    /** For a holonomic robot: one mode that holds every heading and points along +x, so that steps are along the world's axes. */
    public static final Modes HOLONOMIC = new Modes(-1e9, 2e9, 1, false);

    /** Divides a range of headings, or the whole circle from −π, into equal intervals. */
    public static Modes of(int count, Optional<Range> range) {
        Range headings = range.orElse(Range.symmetric(Math.PI));
        return new Modes(headings.min(), headings.width() / count, count, range.isEmpty());
    }

    public double low(int mode) {
        return origin + mode * width;
    }

    public double high(int mode) {
        return low(mode + 1);
    }

    public double direction(int mode) {
        return origin + (mode + 0.5) * width;
    }

    /** Returns the lowest mode that holds the heading or lies above it. */
    public int firstAt(double heading) {
        int mode = (int) Math.ceil((heading - ROUNDING - origin) / width) - 1;
        return wraps ? mode : Math.max(mode, 0);
    }

    /** Returns the highest mode that holds the heading or lies below it. */
    public int lastAt(double heading) {
        int mode = (int) Math.floor((heading + ROUNDING - origin) / width);
        return wraps ? mode : Math.min(mode, count - 1);
    }
}
