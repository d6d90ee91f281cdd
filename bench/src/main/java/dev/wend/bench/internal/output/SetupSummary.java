package dev.wend.bench.internal.output;

import dev.wend.bench.Setup;
import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Row;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Sums runs up for each setup, as a table for people. */
public final class SetupSummary {
    private final List<Setup> setups;
    private final List<Times> runs = new ArrayList<>();

    private record Times(Setup setup, boolean valid, double firstSeconds, double totalSeconds) {}

    public SetupSummary(List<Setup> setups) {
        this.setups = List.copyOf(setups);
    }

    public void add(Setup setup, boolean valid, double firstSeconds, double totalSeconds) {
        runs.add(new Times(setup, valid, firstSeconds, totalSeconds));
    }

    public void add(Row row) {
        add(row.job().setup(), row.isValid(), row.number(Column.FIRST_SECONDS), row.number(Column.TOTAL_SECONDS));
    }

    /** Returns a line for each setup: how many runs gave a valid trajectory, and the median times of those. */
    public String table() {
        int width = setups.stream()
                .mapToInt(setup -> setup.nameAmong(setups).length())
                .max()
                .orElse(0);
        String form = "%-" + Math.max(width, "setup".length()) + "s  %11s  %16s  %16s\n";
        StringBuilder table = new StringBuilder(
                String.format(Locale.ROOT, form, "setup", "valid", "median first (s)", "median total (s)"));
        for (Setup setup : setups) {
            List<Times> own =
                    runs.stream().filter(run -> run.setup.equals(setup)).toList();
            List<Times> valid = own.stream().filter(Times::valid).toList();
            table.append(String.format(
                    Locale.ROOT,
                    form,
                    setup.nameAmong(setups),
                    valid.size() + " of " + own.size(),
                    medianText(valid.stream().mapToDouble(Times::firstSeconds)),
                    medianText(valid.stream().mapToDouble(Times::totalSeconds))));
        }
        return table.toString();
    }

    /** Spells the median of the values that are known, or a dash. */
    static String medianText(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0
                ? "-"
                : Numbers.text((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }
}
