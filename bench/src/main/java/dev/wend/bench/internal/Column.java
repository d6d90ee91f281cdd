package dev.wend.bench.internal;

import dev.wend.formats.internal.Wording;

/** The columns of {@code results.csv}, in order. New ones go at the end. */
public enum Column {
    PROBLEM(false),
    PLANNER(false),
    SOLVER(false),
    WARM_START(false),
    FORMULATION(false),
    RUN(true),
    SEED(true),
    STATUS(false),
    VALID(false),
    SOURCE(false),
    FIRST_SECONDS(true),
    TOTAL_SECONDS(true),
    DURATION(true),
    LENGTH(true),
    MIQP_SOLVER(false),
    MIQP_STATUS(false),
    OBJECTIVE(true),
    BOUND(true),
    GAP(true),
    INCUMBENT_SECONDS(true),
    GAP_1_PERCENT_SECONDS(true),
    PROGRAM_SECONDS(true),
    REASON(false),
    FILE(false),
    FINAL_SECONDS(true),
    COST(true),
    CLEARANCE(true),
    MEMORY_MB(true),
    RESIDENT_MB(true),
    DURATION_BOUND(true),
    LENGTH_BOUND(true);

    private final boolean numeric;

    Column(boolean numeric) {
        this.numeric = numeric;
    }

    public boolean isNumeric() {
        return numeric;
    }

    public String title() {
        return Wording.of(this);
    }
}
