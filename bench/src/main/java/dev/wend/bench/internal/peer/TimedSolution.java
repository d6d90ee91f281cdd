package dev.wend.bench.internal.peer;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One run of either side. Both values are infinite if it gave nothing that passes the verifier.
 *
 * @param seconds until the trajectory was there
 * @param duration the seconds that it takes to drive
 */
record TimedSolution(double seconds, double duration) {
    static final TimedSolution FAILED = new TimedSolution(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Returns the median of each value; of an even number of runs, the lower middle one. */
    static TimedSolution median(List<TimedSolution> solutions) {
        return new TimedSolution(median(solutions, TimedSolution::seconds), median(solutions, TimedSolution::duration));
    }

    static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return items.stream()
                .mapToDouble(value)
                .sorted()
                .skip((items.size() - 1) / 2)
                .findFirst()
                .orElse(Double.NaN);
    }

    boolean isSolved() {
        return Double.isFinite(duration);
    }
}
