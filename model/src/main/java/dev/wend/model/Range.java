package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/** A closed, finite interval. */
public record Range(double min, double max) {
    public Range {
        Numbers.requireFinite("a range", min, max);
        if (min > max) {
            throw new IllegalArgumentException(
                    "the range [" + Numbers.text(min) + ", " + Numbers.text(max) + "] is reversed; write [min, max]");
        }
    }

    /** Returns [−limit, limit]. */
    public static Range symmetric(double limit) {
        Numbers.requireNotNegative("a limit for both signs", limit);
        return new Range(-limit, limit);
    }

    /** Returns whether the value lies in the range, ends included. */
    public boolean contains(double value) {
        return min <= value && value <= max;
    }

    /** Returns the nearest value in the range. */
    public double clamp(double value) {
        return Numbers.clamp(value, min, max);
    }

    /** Returns the largest absolute value in the range. */
    public double magnitude() {
        return Math.max(-min, max);
    }

    /** Returns max − min. */
    public double width() {
        return max - min;
    }
}
