package dev.wend.bench.internal;

import dev.wend.formats.internal.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A counted run that has been made. */
public record Row(Job job, Measurement measurement) {
    /** Groups runs by something of their job, and keeps their order. */
    public static <K> Map<K, List<Row>> groups(List<Row> rows, Function<Job, K> key) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> key.apply(row.job), LinkedHashMap::new, Collectors.toList()));
    }

    /** Returns the values of a numeric column that are known. */
    public static DoubleStream known(List<Row> rows, Column column) {
        return rows.stream().mapToDouble(row -> row.number(column)).filter(Double::isFinite);
    }

    /** Returns a cell, which is empty if it is not known. */
    public String text(Column column) {
        return switch (column) {
            case PROBLEM -> job.problem().name();
            case FILE -> job.problem().file();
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

    /** Returns the cost held at a time: infinite before the first trajectory, or if the last is invalid. */
    public double costAt(double seconds) {
        double cost = Double.POSITIVE_INFINITY;
        for (Improvement step : measurement.improvements()) {
            cost = step.seconds() <= seconds ? step.cost() : cost;
        }
        return isValid() ? cost : Double.POSITIVE_INFINITY;
    }
}
