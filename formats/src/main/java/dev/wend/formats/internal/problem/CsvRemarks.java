package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.Wording;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What a CSV file of numbers holds for people: a title, a header and empty rows above them, and comments anywhere. */
final class CsvRemarks {
    /** A spreadsheet's errors, such as #REF! and #N/A, begin no comment. */
    private static final Pattern COMMENT = Pattern.compile("[\\h\"]*+(?:#(?![A-Z/0]+[!?]|N/A)|//|%)");

    private static final Pattern SEPARATOR = Pattern.compile("[,;\t]");

    /** Digits and signs without a letter, such as an accountant's (1.5). */
    private static final Pattern FIGURES = Pattern.compile("[^\\p{L}\\p{Nd}]*+\\p{Nd}\\P{L}*+");

    /** The cells by which a line is judged: those of the shortest TPCAP row, two poses and a count. */
    private static final int SAMPLE = 7;

    private CsvRemarks() {}

    /** Returns the text with blanks in place of the remarks, so that each number keeps its line and column. */
    static String blankOut(String text) {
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
