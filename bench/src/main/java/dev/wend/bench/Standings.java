package dev.wend.bench;

import dev.wend.model.internal.Digest;
import dev.wend.model.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Sums results up for each setup, as a table for people. */
public final class Standings {
    private final List<Setup> setups;
    private final List<Run> runs = new ArrayList<>();

    private record Run(Setup setup, boolean valid, double firstSeconds, double totalSeconds) {}

    public Standings(List<Setup> setups) {
        this.setups = List.copyOf(setups);
    }

    public void add(Result result) {
        runs.add(new Run(
                result.setup(),
                result.valid().orElse(false),
                result.solved().map(Digest.Found::firstSeconds).orElse(0.0),
                result.plan().map(plan -> plan.report().seconds()).orElse(0.0)));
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
            List<Run> own = runs.stream().filter(run -> run.setup.equals(setup)).toList();
            List<Run> valid = own.stream().filter(Run::valid).toList();
            table.append(String.format(
                    Locale.ROOT,
                    form,
                    setup.nameAmong(setups),
                    valid.size() + " of " + own.size(),
                    median(valid, Run::firstSeconds),
                    median(valid, Run::totalSeconds)));
        }
        return table.toString();
    }

    private static String median(List<Run> runs, ToDoubleFunction<Run> value) {
        double[] sorted = runs.stream().mapToDouble(value).sorted().toArray();
        return sorted.length == 0
                ? "-"
                : Numbers.text((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }
}
