package dev.wend.bench.internal.output;

import dev.wend.bench.Setup;
import dev.wend.bench.internal.BenchProblem;
import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Improvement;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.Row;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The curves of the summary, one for each setup. */
final class Statistics {
    /** The cost is worked out at no more times than this. */
    private static final int TIMES = 400;

    /** Shorter times are below what the clock resolves. */
    private static final double SHORTEST = 1e-6;

    private final List<Row> rows;
    private final Map<Setup, List<Row>> bySetup;
    private final Map<BenchProblem, Double> leastCosts = new HashMap<>();

    /** Leaves out the problems that could not be read. */
    Statistics(List<Row> all) {
        rows = all.stream()
                .filter(row -> !row.measurement().status().equals(Measurement.UNREADABLE))
                .toList();
        bySetup = Row.groups(rows, Job::setup);
        rows.forEach(row -> leastCosts.merge(row.job().problem(), row.costAt(Double.POSITIVE_INFINITY), Math::min));
    }

    /** Returns the share of runs that hold a valid trajectory, over seconds. */
    Map<Setup, StepFunction> success() {
        return curves(
                bySetup,
                own -> StepFunction.distribution(own.stream().mapToDouble(Statistics::secondsToFirst), own.size()));
    }

    /**
     * Returns the median of {@link #relativeCost} over seconds, on the problems that any run has solved. A run without
     * a trajectory counts as infinite, so a curve begins once half of the runs have one.
     */
    Map<Setup, StepFunction> cost() {
        return curves(bySetup, all -> {
            List<Row> own =
                    all.stream().filter(row -> Double.isFinite(leastCost(row))).toList();
            double[] times = own.stream()
                    .flatMap(row -> row.measurement().improvements().stream())
                    .mapToDouble(Improvement::seconds)
                    .sorted()
                    .distinct()
                    .toArray();
            int stride = times.length / TIMES + 1;
            return new StepFunction(IntStream.range(0, times.length)
                    .filter(i -> (times.length - 1 - i) % stride == 0)
                    .mapToObj(i -> new StepFunction.Step(
                            times[i],
                            own.stream()
                                    .mapToDouble(row -> relativeCost(row, times[i]))
                                    .sorted()
                                    .toArray()[(own.size() - 1) / 2]))
                    .filter(step -> Double.isFinite(step.y()))
                    .toList());
        });
    }

    /** Returns a run's cost at a time, over the least that any run has reached on its problem. */
    double relativeCost(Row row, double seconds) {
        double cost = row.costAt(seconds);
        return Double.isFinite(cost) && cost == leastCost(row) ? 1 : cost / leastCost(row);
    }

    /** Returns the performance profile of the time to the first valid trajectory. */
    Map<Setup, StepFunction> firstTrajectoryProfile() {
        return profile(rows, Statistics::secondsToFirst);
    }

    /** Returns the performance profile of the time to settle the program, for the planners and cases that have one. */
    Map<Setup, StepFunction> backendProfile() {
        List<Row> programs = rows.stream()
                .filter(row -> !row.text(Column.MIQP_STATUS).isEmpty())
                .toList();
        Set<String> planners =
                programs.stream().map(row -> row.text(Column.PLANNER)).collect(Collectors.toSet());
        Set<Case> cases = programs.stream().map(Case::of).collect(Collectors.toSet());
        return profile(
                rows.stream()
                        .filter(row -> planners.contains(row.text(Column.PLANNER)) && cases.contains(Case.of(row)))
                        .toList(),
                row -> row.text(Column.MIQP_STATUS).matches("optimal|infeasible")
                        ? row.number(Column.PROGRAM_SECONDS)
                        : Double.NaN);
    }

    /** A problem with a seed. */
    private record Case(BenchProblem problem, int run) {
        static Case of(Row row) {
            return new Case(row.job().problem(), row.job().run());
        }
    }

    /**
     * The performance profile of Dolan and Moré (2002): ρₛ(τ) = |{c : t(c, s) ≤ τ · minᵣ t(c, r)}| / |cases|, the share
     * of all cases c on which setup s is within a factor τ of the quickest.
     *
     * @param seconds NaN for a failure
     */
    private static Map<Setup, StepFunction> profile(List<Row> rows, ToDoubleFunction<Row> seconds) {
        ToDoubleFunction<Row> time = row -> Math.max(SHORTEST, seconds.applyAsDouble(row));
        Map<Case, Double> quickest = new HashMap<>();

        for (Row row : rows) {
            double own = time.applyAsDouble(row);
            quickest.merge(Case.of(row), Double.isNaN(own) ? Double.POSITIVE_INFINITY : own, Math::min);
        }
        ToDoubleFunction<Row> ratio = row -> time.applyAsDouble(row) / quickest.getOrDefault(Case.of(row), Double.NaN);
        return curves(
                Row.groups(rows, Job::setup),
                own -> StepFunction.distribution(own.stream().mapToDouble(ratio), quickest.size()));
    }

    private double leastCost(Row row) {
        return leastCosts.getOrDefault(row.job().problem(), Double.POSITIVE_INFINITY);
    }

    private static double secondsToFirst(Row row) {
        return row.isValid() ? row.number(Column.FIRST_SECONDS) : Double.NaN;
    }

    private static Map<Setup, StepFunction> curves(
            Map<Setup, List<Row>> groups, Function<List<Row>, StepFunction> maker) {
        Map<Setup, StepFunction> curves = new LinkedHashMap<>();
        groups.forEach((setup, own) -> curves.put(setup, maker.apply(own)));
        return curves;
    }

    /** A function in steps: each point's value holds up to the next point. The points are in order of x. */
    record StepFunction(List<Step> steps) {
        record Step(double x, double y) {}

        /** Returns the share of {@code total} cases whose value is at most x. A value that is not finite never is. */
        static StepFunction distribution(DoubleStream values, int total) {
            double[] sorted = values.filter(Double::isFinite).sorted().toArray();
            return new StepFunction(IntStream.range(0, sorted.length)
                    .filter(i -> i + 1 == sorted.length || sorted[i + 1] > sorted[i])
                    .mapToObj(i -> new Step(sorted[i], (i + 1.0) / total))
                    .toList());
        }
    }
}
