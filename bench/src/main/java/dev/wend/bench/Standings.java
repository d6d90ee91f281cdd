package dev.wend.bench;

import dev.wend.bench.internal.output.SetupSummary;
import dev.wend.model.internal.query.PlanDigest;
import java.util.List;

/** Sums results up for each setup, as a table for people. */
public final class Standings {
    private final SetupSummary summary;

    public Standings(List<Setup> setups) {
        summary = new SetupSummary(setups);
    }

    public void add(Result result) {
        summary.add(
                result.setup(),
                result.valid().orElse(false),
                result.plan()
                        .flatMap(PlanDigest::found)
                        .map(PlanDigest.Found::firstSeconds)
                        .orElse(0.0),
                result.plan().map(plan -> plan.report().seconds()).orElse(0.0));
    }

    /** Returns a line for each setup: how many runs gave a valid trajectory, and the median times of those. */
    public String table() {
        return summary.table();
    }
}
