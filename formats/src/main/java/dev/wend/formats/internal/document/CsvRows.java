package dev.wend.formats.internal.document;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a table as a spreadsheet saves it: parted by commas, or by semicolons or tabs with decimal commas allowed, and perhaps
 * quoted. Each row becomes a mapping from the columns' names, so that it is read, and its faults are placed, like one in YAML.
 */
public final class CsvRows {
    /** A spreadsheet's errors, such as #REF! and #N/A, begin no comment. */
    private static final Pattern REMARK = Pattern.compile("[\\h\",;]*+(?:$|#(?![A-Z/0]+[!?]|N/A)|sep=)");

    /** A unit may follow a column's name, as in "x (m)". */
    private static final Pattern UNIT = Pattern.compile("\\h*[(\\[](?:m|s|rad)[)\\]]$");

    private CsvRows() {}

    /**
     * Returns the rows. The first may name the columns, in any order; without it they are the first of {@code columns}.
     *
     * @param needed how many of the columns must be there, from the first
     */
    public static List<Fields> read(Path file, List<String> columns, int needed, ReadContext reading) {
        List<String> lines = reading.text(file).lines().toList();
        int[] numbers = IntStream.range(0, lines.size())
                .filter(i -> !REMARK.matcher(lines.get(i)).lookingAt())
                .toArray();
        if (numbers.length == 0) {
            throw new FormatException(
                    file, "the file has no rows; write them as " + String.join(",", columns.subList(0, needed)));
        }
        if (numbers.length > InputLimits.VALUES / columns.size()) {
            throw new FormatException(
                    file, "the file has more than the limit of " + InputLimits.VALUES / columns.size() + " rows");
        }
        String first = lines.get(numbers[0]);
        char separator =
                first.indexOf(';') >= 0 ? ';' : first.strip().indexOf('\t') >= 0 && !first.contains(",\t") ? '\t' : ',';
        List<Value.Scalar> top = cells(first, numbers[0] + 1, separator);
        boolean titled = top.stream().noneMatch(cell -> Quantities.isNumeral(cell.text()));
        List<String> names = titled ? names(file, top, columns, needed, reading) : columns;
        List<Fields> rows = new ArrayList<>();
        for (int i = titled ? 1 : 0; i < numbers.length; i++) {
            int line = numbers[i] + 1;
            List<Value.Entry> entries = new ArrayList<>();
            List<Value.Scalar> cells = cells(lines.get(numbers[i]), line, separator);
            for (int column = 0; column < cells.size(); column++) {
                Value.Scalar cell = cells.get(column);
                if (!cell.text().isEmpty() && column >= names.size()) {
                    throw new FormatException(
                            file,
                            line,
                            cell.column(),
                            "the row has more cells than the columns " + String.join(", ", names)
                                    + "; remove them, and check that commas part only whole numbers");
                }
                if (!cell.text().isEmpty()) {
                    entries.add(new Value.Entry(new Value.Scalar(line, cell.column(), names.get(column)), cell));
                }
            }
            rows.add(new DocumentNode(file, "", new Value.Mapping(line, 1, entries)).anyFields());
        }
        if (rows.isEmpty()) {
            reading.warn(file, "there are no rows under the names of the columns");
        }
        return rows;
    }

    private static List<String> names(
            Path file, List<Value.Scalar> titles, List<String> columns, int needed, ReadContext reading) {
        List<Value.Entry> entries = titles.stream()
                .map(title -> new Value.Scalar(
                        title.line(),
                        title.column(),
                        UNIT.matcher(Wording.fold(title.text())).replaceFirst("")))
                .map(title -> new Value.Entry(title, title))
                .toList();
        List<Value.Entry> named =
                entries.stream().filter(entry -> !entry.key().text().isEmpty()).toList();
        Fields header =
                new DocumentNode(file, "", new Value.Mapping(titles.get(0).line(), 1, named)).anyFields();
        for (String column : columns.subList(0, needed)) {
            if (!header.has(column)) {
                throw header.placeOf(column)
                        .fault("there is no column '" + column + "'; name the columns from "
                                + String.join(", ", columns));
            }
        }
        header.chiefly(columns, reading);
        return entries.stream().map(entry -> entry.key().text()).toList();
    }

    private static List<Value.Scalar> cells(String row, int line, char separator) {
        List<Value.Scalar> cells = new ArrayList<>();
        for (int next = 0; next <= row.length(); next++) {
            int begin = next;
            for (boolean quoted = false; next < row.length() && (quoted || row.charAt(next) != separator); ) {
                quoted ^= row.charAt(next++) == '"';
            }
            String text = Wording.trim(row.substring(begin, next).replace("\"", ""));
            String pointed = text.replace(',', '.');
            cells.add(new Value.Scalar(line, begin + 1, Quantities.isNumeral(pointed) ? pointed : text));
        }
        return cells;
    }
}
