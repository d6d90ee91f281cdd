package dev.wend.cli;

import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.Wording;
import java.util.stream.IntStream;

/** Reads the numbers of an option that takes several, with commas between. */
final class Lists {
    private Lists() {}

    /** Reads as many numbers as the form has parts. One named HEADING or RADIANS may be given in degrees. */
    static double[] numbers(String option, String text, String form) {
        String[] parts = text.split(",", -1);
        String[] names = form.split(",", -1);
        if (parts.length != names.length) {
            throw new UsageException(option + " is " + Wording.quote(text) + "; write " + form);
        }
        try {
            return IntStream.range(0, parts.length)
                    .mapToDouble(i -> names[i].matches("HEADING|RADIANS")
                            ? Quantities.angle(parts[i])
                            : Quantities.number(parts[i]))
                    .toArray();
        } catch (IllegalArgumentException refusal) {
            throw new UsageException(option + ": " + Wording.message(refusal));
        }
    }
}
