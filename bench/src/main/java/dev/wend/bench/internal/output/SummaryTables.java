package dev.wend.bench.internal.output;

import dev.wend.bench.Setup;
import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of the summary, as HTML. */
final class SummaryTables {

    /** Keeps the page small when a whole setup fails. */
    private static final int MOST_FAILURES = 200;

    private static final List<String> FIGURES = List.of(
            "valid",
            "crashed or overran",
            "first (s)",
            "final (s)",
            "total (s)",
            "cost / least",
            "duration (s)",
            "length (m)",
            "clearance (m)",
            "memory (MiB)");

    private final List<Setup> setups;
    private final List<Row> rows;
    private final Statistics statistics;

    SummaryTables(List<Setup> setups, List<Row> rows, Statistics statistics) {
        this.setups = setups;
        this.rows = rows;
        this.statistics = statistics;
    }

    /** Returns a line for each setup. */
    String setups() {
        return table(
                "Setups",
                "Times and figures are medians over the valid runs.",
                List.of("setup"),
                FIGURES,
                groups(Job::setup).map(own -> name(label(own.get(0))) + figures(own)));
    }

    /** Returns a line for each problem and setup. */
    String problems() {
        return table(
                "Problems",
                "The same figures for each problem.",
                List.of("problem", "setup"),
                FIGURES,
                groups(job -> List.of(job.subject(), job.setup()))
                        .map(own -> text(own.get(0), Column.PROBLEM) + name(label(own.get(0))) + figures(own)));
    }

    /** Returns a line for each run without a valid trajectory, those that went wrong first. */
    String failures() {
        List<Row> failed = rows.stream()
                .filter(row -> !row.isValid())
                .sorted(Comparator.comparing(row -> row.isAnswered() && !row.isInvalid()))
                .toList();
        String note = failed.size() > MOST_FAILURES
                ? "The first " + MOST_FAILURES + " of " + failed.size() + "; results.csv has them all."
                : "With the reason of each.";
        return failed.isEmpty()
                ? ""
                : table(
                        "Runs without a valid trajectory",
                        note,
                        List.of("problem", "setup", "run", "status", "reason"),
                        List.of(),
                        failed.stream()
                                .limit(MOST_FAILURES)
                                .map(row -> text(row, Column.PROBLEM)
                                        + name(label(row))
                                        + text(row, Column.RUN)
                                        + (row.isInvalid() ? name("invalid") : text(row, Column.STATUS))
                                        + text(row, Column.REASON)));
    }

    private Stream<List<Row>> groups(Function<Job, Object> key) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> key.apply(row.job()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream();
    }

    private String figures(List<Row> own) {
        List<Row> valid = own.stream().filter(Row::isValid).toList();
        long broken = own.stream()
                .filter(row -> List.of(Measurement.CRASHED, Measurement.OVERRAN)
                        .contains(row.measurement().status()))
                .count();
        List<String> cells =
                new ArrayList<>(List.of(valid.size() + "&nbsp;of&nbsp;" + own.size(), Long.toString(broken)));
        Consumer<Column> median =
                column -> cells.add(SetupSummary.medianText(valid.stream().mapToDouble(row -> row.number(column))));
        List.of(Column.FIRST_SECONDS, Column.FINAL_SECONDS, Column.TOTAL_SECONDS)
                .forEach(median);
        cells.add(SetupSummary.medianText(
                valid.stream().mapToDouble(row -> statistics.relativeCost(row, Double.POSITIVE_INFINITY))));
        List.of(Column.DURATION, Column.LENGTH, Column.CLEARANCE, Column.MEMORY_MB)
                .forEach(median);
        return cells.stream().map(cell -> "<td>" + cell + "</td>").collect(Collectors.joining());
    }

    private String label(Row row) {
        return SummaryPage.label(setups, row.job().setup());
    }

    private static String text(Row row, Column column) {
        return name(SummaryPage.text(row.text(column)));
    }

    private static String name(String html) {
        return "<td class=\"name\">" + html + "</td>";
    }

    private static String table(
            String title, String note, List<String> names, List<String> figures, Stream<String> lines) {
        StringBuilder table =
                new StringBuilder("<h2>" + title + "</h2>\n<p>" + note + "</p>\n<div class=\"table\"><table>\n<tr>");
        names.forEach(name -> table.append("<th class=\"name\">").append(name).append("</th>"));
        figures.forEach(figure -> table.append("<th>").append(figure).append("</th>"));
        table.append("</tr>\n");
        lines.forEach(line -> table.append("<tr>").append(line).append("</tr>\n"));
        return table.append("</table></div>\n").toString();
    }
}
