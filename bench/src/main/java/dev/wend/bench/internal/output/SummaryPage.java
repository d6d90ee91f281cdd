package dev.wend.bench.internal.output;

import dev.wend.bench.Setup;
import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.Row;
import dev.wend.bench.internal.Schedule;
import dev.wend.bench.internal.output.Chart.ChartAxis;
import dev.wend.bench.internal.output.Statistics.StepFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Spells a benchmark as one HTML page, which has no script and loads nothing. */
final class SummaryPage {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Wend benchmark</title>
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 1200px; margin: 0 auto; padding: 8px 24px 40px }
            h2 { font-size: 18px; margin: 26px 0 6px }
            p { color: #57606a; margin: 4px 0; overflow-wrap: anywhere }
            .charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(460px, 100%), 1fr)); gap: 0 36px }
            .table { overflow-x: auto }
            table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
            th, td { padding: 4px 8px; text-align: right; border-bottom: 1px solid #e1e4e8; vertical-align: bottom }
            .name { text-align: left }
            .setup { white-space: nowrap }
            .legend .setup { display: inline-block; margin-right: 16px; font-size: 13px }
            text { font-size: 12px; fill: #57606a }
            .grid { stroke: #e1e4e8 }
            .curve { fill: none; stroke-width: 2 }
            .curve:hover { stroke-width: 4 }
            .swatch { width: 30px; height: 8px; margin-right: 6px }
            </style>
            </head>
            <body>
            <h1>Wend benchmark</h1>
            """;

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

    private final StringBuilder page = new StringBuilder(HEAD);
    private final List<Setup> setups;
    private final List<Row> rows;
    private final Statistics statistics;

    private SummaryPage(List<Setup> setups, List<Row> rows) {
        this.setups = setups;
        this.rows = rows;
        statistics = new Statistics(rows);
    }

    static String of(Schedule schedule, List<Row> rows) {
        SummaryPage writer = new SummaryPage(schedule.setups(), rows);
        writer.paragraph(rows.size() + " of " + schedule.jobs().size() + " runs. Problems: "
                + schedule.problems().size() + ". Setups: " + schedule.setups().size() + ".");
        rows.stream()
                .findFirst()
                .ifPresent(row -> writer.paragraph("Settings: "
                        + row.job().settings().entrySet().stream()
                                .map(setting -> setting.getKey() + " " + setting.getValue())
                                .collect(Collectors.joining(", "))
                        + "."));
        rows.stream()
                .map(row -> row.measurement().machine())
                .distinct()
                .forEach(machine -> writer.paragraph("Run on " + machine + "."));
        writer.setupTable();
        writer.charts();
        writer.problemTable();
        writer.failureTable();
        return writer.page.append("</body>\n</html>\n").toString();
    }

    /** Returns HTML that shows the text as it is. */
    static String text(String plain) {
        return plain.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Returns a setup's line and name. */
    private String label(Setup setup) {
        return "<span class=\"setup\">" + Chart.swatch(setups, setup) + text(setup.nameAmong(setups)) + "</span>";
    }

    private void charts() {
        Map<Setup, StepFunction> success = statistics.success();
        Map<Setup, StepFunction> cost = statistics.cost();
        double longest = Row.known(rows, Column.TOTAL_SECONDS).max().orElse(1);
        ChartAxis time = ChartAxis.logarithmic(
                "seconds", 0.9 * values(success, StepFunction.Step::x).min().orElse(longest / 10), longest);
        page.append("<div class=\"charts\">\n");
        String meaning = "The share of runs that hold a valid trajectory.";
        chart("Success over time", meaning, time, ChartAxis.share("runs solved"), success, true);
        double worst = values(cost, StepFunction.Step::y).max().orElse(1);
        meaning =
                "The median run's cost, over the least that any run reached on its problem. A line begins when half of its runs hold a trajectory.";
        chart("Cost over time", meaning, time, ChartAxis.ratio("cost / least cost", worst), cost, false);
        profile(
                "Performance profile of the backends",
                "The share of programs that a setup proved optimal or infeasible within a factor of the quickest setup's time, after Dolan and Moré.",
                statistics.backendProfile());
        profile(
                "Performance profile of the first trajectory",
                "The share of problems and seeds on which a setup had a valid trajectory within a factor of the quickest setup's time.",
                statistics.firstTrajectoryProfile());
        page.append("</div>\n");
    }

    private void profile(String title, String meaning, Map<Setup, StepFunction> curves) {
        ChartAxis factor = ChartAxis.logarithmic(
                "factor of the quickest",
                1,
                values(curves, StepFunction.Step::x).max().orElse(1));
        chart(title, meaning, factor, ChartAxis.share("cases"), curves, true);
    }

    private void chart(
            String title,
            String meaning,
            ChartAxis across,
            ChartAxis up,
            Map<Setup, StepFunction> curves,
            boolean fromZero) {
        page.append("<section>\n<h2>").append(title).append("</h2>\n");
        if (curves.isEmpty()) {
            paragraph("No run has these figures.");
        } else {
            page.append(new Chart(setups, across, up).draw(title, curves, fromZero))
                    .append("<div class=\"legend\">");
            curves.keySet().forEach(setup -> page.append(label(setup)));
            page.append("</div>\n");
            paragraph(meaning);
        }
        page.append("</section>\n");
    }

    private void setupTable() {
        Stream<String> lines = Row.groups(rows, Job::setup).values().stream().map(this::figures);
        table("Setups", "Times and figures are medians over the valid runs.", List.of("setup"), FIGURES, lines);
    }

    private void problemTable() {
        Stream<String> lines = Row.groups(rows, job -> List.of(job.problem(), job.setup())).values().stream()
                .map(own -> cell(own.get(0), Column.PROBLEM) + figures(own));
        table("Problems", "The same figures for each problem.", List.of("problem", "setup"), FIGURES, lines);
    }

    /** Adds a line for each run without a valid trajectory, those that went wrong first. */
    private void failureTable() {
        List<Row> failed = rows.stream()
                .filter(row -> !row.isValid())
                .sorted(Comparator.comparing(row -> row.isAnswered() && !row.isInvalid()))
                .toList();
        String note = failed.size() > MOST_FAILURES
                ? "The first " + MOST_FAILURES + " of " + failed.size() + "; results.csv has them all."
                : "With the reason of each.";
        if (!failed.isEmpty()) {
            List<String> names = List.of("problem", "setup", "run", "status", "reason");
            Stream<String> lines = failed.stream().limit(MOST_FAILURES).map(this::failure);
            table("Runs without a valid trajectory", note, names, List.of(), lines);
        }
    }

    private String failure(Row row) {
        return cell(row, Column.PROBLEM)
                + cell(label(row.job().setup()))
                + cell(row, Column.RUN)
                + (row.isInvalid() ? cell("invalid") : cell(row, Column.STATUS))
                + cell(row, Column.REASON);
    }

    /** Returns the cells of one setup's runs: its name, and the {@link #FIGURES}. */
    private String figures(List<Row> own) {
        List<Row> valid = own.stream().filter(Row::isValid).toList();
        List<String> faults = List.of(Measurement.CRASHED, Measurement.OVERRAN);
        long broken = own.stream()
                .filter(row -> faults.contains(row.measurement().status()))
                .count();
        List<String> cells =
                new ArrayList<>(List.of(valid.size() + "&nbsp;of&nbsp;" + own.size(), Long.toString(broken)));
        Consumer<Column> median = column -> cells.add(SetupSummary.medianText(Row.known(valid, column)));
        List.of(Column.FIRST_SECONDS, Column.FINAL_SECONDS, Column.TOTAL_SECONDS)
                .forEach(median);
        cells.add(SetupSummary.medianText(
                valid.stream().mapToDouble(row -> statistics.relativeCost(row, Double.POSITIVE_INFINITY))));
        List.of(Column.DURATION, Column.LENGTH, Column.CLEARANCE, Column.MEMORY_MB)
                .forEach(median);
        return cell(label(own.get(0).job().setup())) + "<td>" + String.join("</td><td>", cells) + "</td>";
    }

    private static String cell(Row row, Column column) {
        return cell(text(row.text(column)));
    }

    private static String cell(String html) {
        return "<td class=\"name\">" + html + "</td>";
    }

    private void table(String title, String note, List<String> names, List<String> figures, Stream<String> lines) {
        page.append("<h2>" + title + "</h2>\n<p>" + note + "</p>\n<div class=\"table\"><table>\n<tr>");
        names.forEach(name -> page.append("<th class=\"name\">").append(name).append("</th>"));
        figures.forEach(figure -> page.append("<th>").append(figure).append("</th>"));
        page.append("</tr>\n");
        lines.forEach(line -> page.append("<tr>").append(line).append("</tr>\n"));
        page.append("</table></div>\n");
    }

    private void paragraph(String plain) {
        page.append("<p>").append(text(plain)).append("</p>\n");
    }

    private static DoubleStream values(
            Map<Setup, StepFunction> curves, ToDoubleFunction<StepFunction.Step> coordinate) {
        return curves.values().stream().flatMap(curve -> curve.steps().stream()).mapToDouble(coordinate);
    }
}
