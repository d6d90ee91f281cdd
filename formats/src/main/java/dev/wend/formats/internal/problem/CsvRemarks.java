package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.Words;
import java.util.List;
import java.util.regex.Pattern;

/** What a CSV file of numbers holds for people: a title, a header and empty rows above them, and comments anywhere. */
final class CsvRemarks {
    /** A spreadsheet's errors, such as #REF! and #N/A, begin no comment. */
    private static final Pattern COMMENT = Pattern.compile("[\\h\"]*+(?:#(?![A-Z/0]+[!?]|N/A)|//|%)");

    private static final Pattern SEPARATOR = Pattern.compile("[,;\t]");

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

    /** A row of numbers with a slip in it is data too, so that the slip is reported and not taken for a title. */
    private static boolean isData(String line) {
        List<Boolean> numerals = SEPARATOR
                .splitAsStream(line)
                .map(cell -> Words.trim(cell.replace("\"", "")))
                .filter(cell -> !cell.isEmpty())
                .limit(SAMPLE)
                .map(Quantities::isNumeral)
                .toList();
        long count = numerals.stream().filter(numeral -> numeral).count();
        return 2 * count > numerals.size() && (numerals.get(0) || numerals.size() == SAMPLE);
    }
}
