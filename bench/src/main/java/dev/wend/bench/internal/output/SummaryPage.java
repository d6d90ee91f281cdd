package dev.wend.bench.internal.output;

import dev.wend.bench.Setup;
import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Row;
import dev.wend.bench.internal.Schedule;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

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
                + schedule.subjects().size() + ". Setups: " + schedule.setups().size() + ".");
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
        SummaryTables tables = new SummaryTables(schedule.setups(), rows, writer.statistics);
        writer.page.append(tables.setups());
        writer.charts();
        return writer.page
                .append(tables.problems())
                .append(tables.failures())
                .append("</body>\n</html>\n")
                .toString();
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
    static String label(List<Setup> setups, Setup setup) {
        return "<span class=\"setup\">" + Chart.swatch(setups, setup) + text(setup.nameAmong(setups)) + "</span>";
    }

    private void charts() {
        Map<Setup, StepFunction> success = statistics.success();
        Map<Setup, StepFunction> cost = statistics.cost();
        double longest = rows.stream()
                .mapToDouble(row -> row.number(Column.TOTAL_SECONDS))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        ChartAxis time = ChartAxis.logarithmic(
                "seconds", 0.9 * values(success, StepFunction.Step::x).min().orElse(longest / 10), longest);
        page.append("<div class=\"charts\">\n");
        chart(
                "Success over time",
                "The share of runs that hold a valid trajectory.",
                time,
                ChartAxis.share("runs solved"),
                success,
                true);
        chart(
                "Cost over time",
                "The median run's cost, over the least that any run reached on its problem. A line begins when half of its runs hold a trajectory.",
                time,
                ChartAxis.ratio(
                        "cost / least cost",
                        values(cost, StepFunction.Step::y).max().orElse(1)),
                cost,
                false);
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
            curves.keySet().forEach(setup -> page.append(label(setups, setup)));
            page.append("</div>\n");
            paragraph(meaning);
        }
        page.append("</section>\n");
    }

    private void paragraph(String plain) {
        page.append("<p>").append(text(plain)).append("</p>\n");
    }

    private static DoubleStream values(
            Map<Setup, StepFunction> curves, ToDoubleFunction<StepFunction.Step> coordinate) {
        return curves.values().stream().flatMap(curve -> curve.steps().stream()).mapToDouble(coordinate);
    }
}
