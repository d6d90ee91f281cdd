package dev.wend.bench.internal.output;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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
