package dev.wend.bench.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wend.bench.Setup;
import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.Row;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Spells the runs on one problem in the log format of OMPL's benchmarks (Moll, Şucan and Kavraki, 2015), which {@code
 * ompl_benchmark_statistics.py} turns into a database for Planner Arena. The text is ASCII, since that script reads in
 * the locale's encoding.
 */
final class OmplLog {
    private static final String FIRST_WORDS = "Wend version ";

    /** OMPL's own numbers, so that its logs and Wend's fit in one database. */
    private static final String STATUSES =
            "status|Unknown status|Invalid start|Invalid goal|Unrecognized goal type|Timeout"
                    + "|Approximate solution|Exact solution|Crash|Abort|Infeasible";

    private static final Map<String, Integer> STATUS_NUMBERS = Map.of(
            "timeout", 4, Measurement.OVERRAN, 4, "solved", 6, Measurement.CRASHED, 7, "not_found", 8, "infeasible", 9);

    /** OMPL's tools average progress over runs sample by sample, so all runs of a planner are sampled at the same times. */
    private static final int SAMPLES = 100;

    private record Property(String declaration, Function<Row, String> value) {}

    private static final List<Property> PROPERTIES = List.of(
            real("time", Column.TOTAL_SECONDS),
            real("memory", Column.MEMORY_MB),
            new Property(
                    "status ENUM",
                    row -> STATUS_NUMBERS
                            .getOrDefault(row.measurement().status(), 0)
                            .toString()),
            new Property("solved BOOLEAN", row -> row.isValid() ? "1" : "0"),
            new Property("correct solution BOOLEAN", row -> row.isValid() ? "1" : row.isInvalid() ? "0" : ""),
            real("solution length", Column.LENGTH),
            real("solution clearance", Column.CLEARANCE),
            real("solution duration", Column.DURATION),
            real("best cost", Column.COST),
            real("first solution time", Column.FIRST_SECONDS),
            real("final solution time", Column.FINAL_SECONDS),
            real("resident memory", Column.RESIDENT_MB),
            real("miqp objective", Column.OBJECTIVE),
            real("miqp bound", Column.BOUND),
            real("miqp gap", Column.GAP),
            real("miqp time", Column.PROGRAM_SECONDS));

    private final StringBuilder log = new StringBuilder();

    private OmplLog() {}

    /** @param rows at least one, in the schedule's order */
    static String of(List<Row> rows, List<Setup> setups, String build) {
        OmplLog writer = new OmplLog();
        Map<Setup, List<Row>> planners = Row.groups(rows, Job::setup);
        writer.experiment(rows, build);
        writer.line(planners.size() + " planners");
        planners.forEach((setup, own) -> writer.planner(setup.nameAmong(setups), own));
        return writer.log.toString();
    }

    /** Returns whether a file is a log that this class wrote. */
    static boolean isOurs(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(FIRST_WORDS.length()), UTF_8).equals(FIRST_WORDS);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private void experiment(List<Row> rows, String build) {
        Job job = rows.get(0).job();
        List<String> machines =
                rows.stream().map(row -> row.measurement().machine()).distinct().toList();
        Instant began = Collections.min(rows.stream()
                .map(row -> row.measurement().ended().minusMillis(Math.round(1000 * row.number(Column.TOTAL_SECONDS))))
                .toList());
        line(FIRST_WORDS + "build-" + build);
        line("Experiment " + URLEncoder.encode(job.problem().name(), UTF_8).replace("+", "%20"));
        line("0 experiment properties");
        line("Running on "
                + machines.stream()
                        .map(machine -> machine.replaceFirst(" .*", ""))
                        .distinct()
                        .collect(Collectors.joining(",")));
        line("Starting at "
                + DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
                        .format(began.atOffset(ZoneOffset.UTC)));
        line("<<<|");
        line("file = " + job.problem().file());
        job.settings().forEach((name, value) -> line(name + " = " + value));
        line("|>>>");
        line("<<<|");
        machines.forEach(machine -> line("machine = " + machine));
        line("|>>>");
        line(job.common().seed() + " is the random seed");
        line(job.limitSeconds() + " seconds per run");
        line("0 MB per run");
        line(rows.stream().mapToInt(row -> row.job().run()).max().orElse(0) + " runs per planner");
        line(Row.known(rows, Column.TOTAL_SECONDS).sum() + " seconds spent to collect the data");
        line("1 enum type");
        line(STATUSES);
    }

    private void planner(String name, List<Row> rows) {
        List<Column> common = List.of(Column.PLANNER, Column.SOLVER, Column.WARM_START, Column.FORMULATION);
        line(name);
        line(common.size() + " common properties");
        common.forEach(column -> line(column.title() + " = " + rows.get(0).text(column)));
        line(PROPERTIES.size() + " properties for each run");
        PROPERTIES.forEach(property -> line(property.declaration));
        line(rows.size() + " runs");
        rows.forEach(row -> line(PROPERTIES.stream()
                .map(property -> property.value.apply(row) + "; ")
                .collect(Collectors.joining())));
        if (rows.stream().anyMatch(Row::isValid)) {
            double longest = Row.known(rows, Column.TOTAL_SECONDS).max().orElse(0);
            line("2 progress properties for each run");
            line("time REAL");
            line("best cost REAL");
            line(rows.size() + " runs");
            rows.forEach(row -> line(progress(row, longest)));
        }
        line(".");
    }

    private static String progress(Row row, double until) {
        StringBuilder samples = new StringBuilder();
        for (int i = until > 0 ? 1 : SAMPLES; i <= SAMPLES; i++) {
            double seconds = until * ((double) i / SAMPLES);
            double cost = row.costAt(seconds);
            samples.append((float) seconds)
                    .append(',')
                    .append(Double.isFinite(cost) ? Double.toString(cost) : "inf")
                    .append(",;");
        }
        return samples.toString();
    }

    private void line(String text) {
        text.chars().forEach(c -> log.append(c >= ' ' && c <= '~' ? (char) c : '?'));
        log.append('\n');
    }

    private static Property real(String name, Column column) {
        return new Property(name + " REAL", row -> row.text(column));
    }
}
