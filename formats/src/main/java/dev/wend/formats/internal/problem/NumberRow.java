package dev.wend.formats.internal.problem;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.model.internal.math.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A row of numbers as a spreadsheet saves it: parted by commas, or by semicolons or tabs with decimal commas allowed,
 * perhaps quoted, perhaps over several lines, with empty cells at the end of a line. A title, a header and comments are
 * passed over.
 */
final class NumberRow {
    /** A spreadsheet's errors, such as #REF! and #N/A, begin no comment. */
    private static final Pattern COMMENT = Pattern.compile("[\\h\"]*+(?:#(?![A-Z/0]+[!?]|N/A)|//|%)");

    private static final Pattern SEPARATOR = Pattern.compile("[,;\t]");

    /** Digits and signs without a letter, such as an accountant's (1.5). */
    private static final Pattern FIGURES = Pattern.compile("[^\\p{L}\\p{Nd}]*+\\p{Nd}\\P{L}*+");

    /** The cells by which a line is judged: those of the shortest TPCAP row, two poses and a count. */
    private static final int SAMPLE = 7;

    private final Path file;
    private final String text;
    private final char separator;
    private final boolean decimalCommas;
    private int next;
    private int cell;

    NumberRow(Path file, String saved) {
        this.file = file;
        text = blankRemarks(saved);
        if (text.isBlank()) {
            throw new FormatException(
                    file, "the file has no row of numbers; write one, parted by commas, semicolons or tabs");
        }
        separator = saved.startsWith("sep=;") || text.indexOf(';') >= 0
                ? ';'
                : text.strip().indexOf('\t') >= 0 && text.indexOf(",\t") < 0 ? '\t' : ',';
        decimalCommas = (separator != ',' || text.indexOf('"') >= 0) && text.indexOf('.') < 0;
    }

    double number(String what) {
        String found = nextCell();
        if (found == null) {
            throw fault("the row ends within " + what + "; check the counts, or copy the file again");
        }
        try {
            return Quantities.number(decimalCommas ? found.replace(',', '.') : found);
        } catch (IllegalArgumentException refusal) {
            throw fault(what + ": " + Wording.message(refusal)
                    + (found.matches("(?i)(?!nan|inf)\\p{L}.*")
                            ? " (a TPCAP file is one row of numbers; put words above it, or on a line that begins with #)"
                            : ""));
        }
    }

    int count(String what, int least, int most) {
        double value = number(what);
        if (value != Math.rint(value) || value < least || value > most) {
            throw fault(what + " is " + Numbers.text(value) + "; give a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    void requireEnd() {
        if (nextCell() != null) {
            throw fault(
                    "values are left after the last obstacle; check the counts, and that commas part only whole numbers");
        }
    }

    private @Nullable String nextCell() {
        int gap = -1;
        while (next < text.length()) {
            cell = next;
            boolean quoted = false;
            while (next < text.length() && text.charAt(next) != '\n' && (quoted || text.charAt(next) != separator)) {
                quoted ^= text.charAt(next++) == '"';
            }
            String found = Wording.trim(text.substring(cell, next).replace("\"", ""));
            boolean endsLine = next == text.length() || text.charAt(next) == '\n';
            next = Math.min(next + 1, text.length());
            if (!found.isEmpty()) {
                if (gap >= 0) {
                    cell = gap;
                    throw fault("a cell is empty; fill it or remove it");
                }
                return found;
            }
            gap = endsLine ? -1 : gap < 0 ? cell : gap;
        }
        return null;
    }

    private FormatException fault(String fault) {
        return ReadContext.faultAt(file, text, cell, fault);
    }

    /** Blanks out what is there for people (title, header, comments), so that each number keeps its line and column. */
    private static String blankRemarks(String text) {
        StringBuilder kept = new StringBuilder(text.length());
        boolean begun = false;
        for (int from = 0; from < text.length(); ) {
            int newline = text.indexOf('\n', from);
            int end = newline < 0 ? text.length() : newline;
            String line = text.substring(from, end);
            boolean keep = !COMMENT.matcher(line).lookingAt() && (begun || isData(line));
            begun |= keep;
            kept.append(keep ? line : " ".repeat(line.length())).append(newline < 0 ? "" : "\n");
            from = end + 1;
        }
        return kept.toString();
    }

    /** A full row with slips in it is data too, so that they are reported and not taken for a title. */
    private static boolean isData(String line) {
        List<String> cells = SEPARATOR
                .splitAsStream(line)
                .map(cell -> Wording.trim(cell.replace("\"", "")))
                .filter(cell -> !cell.isEmpty())
                .limit(SAMPLE)
                .toList();
        if (cells.size() == SAMPLE) {
            return most(
                    cells,
                    cell -> Quantities.isNumeral(cell) || FIGURES.matcher(cell).matches());
        }
        return most(cells, Quantities::isNumeral) && Quantities.isNumeral(cells.get(0));
    }

    private static boolean most(List<String> cells, Predicate<String> test) {
        return 2 * cells.stream().filter(test).count() > cells.size();
    }
}
