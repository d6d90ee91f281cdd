package dev.wend.bench.internal;

import dev.wend.formats.internal.Wording;
import java.util.List;

/** A counted run that has been made. */
public record Row(Job job, Measurement measurement) {
    /** Returns a cell, which is empty if it is not known. */
    public String text(Column column) {
        return switch (column) {
            case PROBLEM -> job.subject().name();
            case FILE -> job.subject().file();
            case PLANNER -> job.setup().planner();
            case SOLVER -> job.setup().solver();
            case WARM_START -> job.setup().warmStart();
            case FORMULATION -> Wording.option(job.setup().formulation());
            case RUN -> Integer.toString(job.run());
            case SEED -> Long.toString(job.seed());
            default -> measurement.cells().getOrDefault(column, "");
        };
    }

    /** Returns a numeric cell, or NaN if it is not known. */
    public double number(Column column) {
        String text = text(column);
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }

    /** Returns whether there is a trajectory, and it passed the verifier. */
    public boolean isValid() {
        return text(Column.VALID).equals("true");
    }

    /** Returns whether there is a trajectory, and it failed the verifier. */
    public boolean isInvalid() {
        return text(Column.VALID).equals("false");
    }

    /** Returns whether the planner answered. */
    public boolean isAnswered() {
        return !List.of(Measurement.CRASHED, Measurement.OVERRAN, Measurement.UNREADABLE)
                .contains(measurement.status());
    }

    /** Returns the cost of what the run held at a time, or infinity before its first trajectory or if its last is invalid. */
    public double costAt(double seconds) {
        double cost = Double.POSITIVE_INFINITY;
        for (Improvement step : measurement.improvements()) {
            cost = step.seconds() <= seconds ? step.cost() : cost;
        }
        return isValid() ? cost : Double.POSITIVE_INFINITY;
    }
}
