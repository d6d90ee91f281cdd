package dev.wend.formulation.internal.files;

import dev.wend.formulation.ProgramFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A line of a file, for reading numbers on it and reporting its faults. */
record SourceLine(Path file, int line) {
    /** By the custom of solvers, a limit of this size is no limit. */
    private static final double INFINITE = 1e20;

    private static final Pattern NUMBER = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?+\\d++)?+");
    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(?:inity)?");

    static String quote(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches() || INFINITY.matcher(text).matches();
    }

    ProgramFileException fault(String message) {
        return new ProgramFileException(file, line, message);
    }

    /** Reads a number that may be infinite. */
    double limit(String text) {
        if (!isNumber(text)) {
            throw fault("found " + quote(text) + " where a number belongs; write it like 12, -0.5 or 1e-3");
        }
        double value = INFINITY.matcher(text).matches()
                ? text.startsWith("-") ? -INFINITE : INFINITE
                : Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
        return Math.abs(value) >= INFINITE ? value * Double.POSITIVE_INFINITY : value;
    }

    double number(String text) {
        double value = limit(text);
        if (Double.isInfinite(value)) {
            throw fault(quote(text) + " counts as infinite, which only a limit can be; give a number below 1e20");
        }
        return value;
    }
}
