package dev.wend.model.internal.math;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Checks, small arithmetic and the spelling of numbers in messages. */
public final class Numbers {
    private Numbers() {}

    /** Throws {@link IllegalArgumentException} unless every value is finite. */
    public static void requireFinite(String what, double... values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException(what + " holds " + value + "; give a finite number");
            }
        }
    }

    /** Throws {@link IllegalArgumentException} unless the value is above zero; infinity passes. */
    public static void requirePositive(String what, double value) {
        if (!(value > 0)) {
            throw new IllegalArgumentException(what + " is " + text(value) + "; give a number above 0");
        }
    }

    /** Throws {@link IllegalArgumentException} unless the value is finite and above zero. */
    public static void requireSize(String what, double value) {
        requireFinite(what, value);
        requirePositive(what, value);
    }

    /** Throws {@link IllegalArgumentException} unless the value is finite and not below zero. */
    public static void requireNotNegative(String what, double value) {
        requireFinite(what, value);
        if (value < 0) {
            throw new IllegalArgumentException(what + " is " + text(value) + "; give 0 or more");
        }
    }

    public static double clamp(double value, double low, double high) {
        return value < low ? low : value > high ? high : value;
    }

    /** Returns the length of (x, y): much faster than {@link Math#hypot}, without its guard against overflow. */
    public static double norm(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }

    /** Spells a number to three decimals, or three digits if it is small, in any locale. */
    public static String text(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = BigDecimal.valueOf(Math.abs(value) < 1e-12 ? 0 : value);
        BigDecimal rounded =
                Math.abs(value) < 0.1 ? exact.round(new MathContext(3)) : exact.setScale(3, RoundingMode.HALF_EVEN);
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** Spells a position as "(x, y)". */
    public static String place(double x, double y) {
        return "(" + text(x) + ", " + text(y) + ")";
    }
}
