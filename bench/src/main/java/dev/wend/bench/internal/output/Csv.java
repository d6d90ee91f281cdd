package dev.wend.bench.internal.output;

import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Row;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;

/** Spells runs as CSV. What is not known is an empty cell. */
final class Csv {
    /** The columns that say which run a line is of. */
    private static final List<Column> IDENTITY = List.copyOf(EnumSet.range(Column.PROBLEM, Column.SEED));

    private Csv() {}

    /** Returns {@code results.csv}: a line for each run. */
    static String results(List<Row> rows) {
        List<Column> all = List.of(Column.values());
        StringBuilder table = new StringBuilder(titles(all)).append('\n');
        rows.forEach(row -> table.append(cells(row, all)).append('\n'));
        return table.toString();
    }

    /** Returns {@code improvements.csv}: a line for each trajectory that was the best so far in its run. */
    static String improvements(List<Row> rows) {
        StringBuilder table = new StringBuilder(titles(IDENTITY)).append(",seconds,cost,duration,length\n");
        for (Row row : rows) {
            String run = cells(row, IDENTITY);
            row.measurement()
                    .improvements()
                    .forEach(step ->
                            table.append(run).append(',').append(step.toText()).append('\n'));
        }
        return table.toString();
    }

    private static String titles(List<Column> columns) {
        return columns.stream().map(Column::title).collect(Collectors.joining(","));
    }

    private static String cells(Row row, List<Column> columns) {
        return columns.stream()
                .map(column -> column.isNumeric() ? row.text(column) : cell(row.text(column)))
                .collect(Collectors.joining(","));
    }

    /** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
    private static String cell(String value) {
        String text = !value.isEmpty() && "=+-@\t\r".indexOf(value.charAt(0)) >= 0 ? "'" + value : value;
        boolean plain = text.chars().noneMatch(c -> "\",;\t\r\n".indexOf(c) >= 0);
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
