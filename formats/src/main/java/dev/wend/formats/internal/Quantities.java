package dev.wend.formats.internal;

import dev.wend.model.internal.math.Numbers;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/** Reads numbers and angles as people type them, in any locale. Faults are {@link IllegalArgumentException}s. */
public final class Quantities {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?\\.?(?:nan|inf|infinity)");
    private static final Pattern WITH_COMMA = Pattern.compile("[+-]?[\\d.]*+,[\\d,.]++");
    private static final List<String> DEGREES = List.of("degrees", "deg", "°");
    private static final char MINUS_SIGN = 0x2212;

    private Quantities() {}

    /** Reads a finite decimal number, such as {@code -2}, {@code .5} or {@code 1e-3}. */
    public static double number(String text) {
        String plain = Wording.trim(text).replace(MINUS_SIGN, '-');
        if (!DECIMAL.matcher(plain).matches()) {
            String fix = NOT_FINITE.matcher(plain).matches()
                    ? "give a finite one"
                    : plain.contains(";")
                            ? "part the numbers by commas or by semicolons, not both"
                            : WITH_COMMA.matcher(plain).matches()
                                    ? "write a decimal point, and no commas"
                                    : "write one such as 2, 0.25 or 1e-3, without a unit";
            throw new IllegalArgumentException(Wording.quote(text) + " is not a number; " + fix);
        }
        double value = Double.parseDouble(plain);
        if (Math.abs(value) > InputLimits.MAGNITUDE) {
            throw new IllegalArgumentException(Wording.quote(text) + " is too large; numbers are limited to 1e11");
        }
        return value;
    }

    /** Returns whether the text is spelt as a number, be it too large or not finite. */
    public static boolean isNumeral(String text) {
        String plain = Wording.trim(text).replace(MINUS_SIGN, '-');
        return DECIMAL.matcher(plain).matches() || NOT_FINITE.matcher(plain).matches();
    }

    /** Reads an angle, or its rate, and returns radians. A bare number is in radians; {@code 90deg} is in degrees. */
    public static double angle(String text) {
        String plain = Wording.fold(Wording.trim(text)).replaceFirst("/s(?:\\^?2|²)?$", "");
        for (String unit : DEGREES) {
            if (plain.endsWith(unit)) {
                return Math.toRadians(number(plain.substring(0, plain.length() - unit.length())));
            }
        }
        return number(plain.endsWith("rad") ? plain.substring(0, plain.length() - "rad".length()) : text);
    }

    /** Reads a share, as a fraction or as a percentage such as {@code 1%}. */
    public static double share(String text) {
        String plain = Wording.trim(text);
        return plain.endsWith("%") ? number(plain.substring(0, plain.length() - 1)) / 100 : number(text);
    }

    /** Reads a time above 0, in seconds. */
    public static Duration seconds(String text) {
        double seconds = number(text);
        Numbers.requirePositive("the time in seconds", seconds);
        return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
    }

    /** Cuts a row at its commas or, if it has semicolons, at those; its commas are then decimal ones, unless it has points. */
    public static String[] cells(String row) {
        if (row.indexOf(';') < 0) {
            return row.split(",", -1);
        }
        return (row.indexOf('.') < 0 ? row.replace(',', '.') : row).split(";", -1);
    }

    /** Returns the number as an integer, unless it has a fraction. */
    public static int whole(double value) {
        if (value != (int) value) {
            throw new IllegalArgumentException(
                    Numbers.text(value) + " is not a count; give a whole number below 2 billion");
        }
        return (int) value;
    }
}
