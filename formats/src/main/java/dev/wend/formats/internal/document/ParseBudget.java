package dev.wend.formats.internal.document;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.InputLimits;
import java.nio.file.Path;

/** Counts a document's values and nesting against their limits while it is parsed. */
final class ParseBudget {
    private final Path file;
    private int values;

    ParseBudget(Path file) {
        this.file = file;
    }

    int spent() {
        return values;
    }

    void spend(int count, int depth, int line, int column) {
        values += count;
        if (values > InputLimits.VALUES) {
            throw new FormatException(
                    file, line, column, "the file holds more than the limit of " + InputLimits.VALUES + " values");
        }
        if (depth > InputLimits.NESTING) {
            throw new FormatException(
                    file, line, column, "the nesting is deeper than the limit of " + InputLimits.NESTING + " levels");
        }
    }
}
