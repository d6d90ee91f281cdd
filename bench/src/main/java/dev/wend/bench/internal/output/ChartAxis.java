package dev.wend.bench.internal.output;

import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A range of values with its ticks. */
record ChartAxis(
        String title, double low, double high, boolean logarithmic, List<Double> ticks, DoubleFunction<String> label) {
    /** Returns an axis from 0 to 100%. */
    static ChartAxis share(String title) {
        return new ChartAxis(
                title, 0, 1, false, List.of(0.0, 0.25, 0.5, 0.75, 1.0), value -> Math.round(100 * value) + "%");
    }

    /** Returns a logarithmic axis that holds both values, and leaves room after the higher. */
    static ChartAxis logarithmic(String title, double least, double most) {
        double from = Math.max(least, 1e-6);
        double to = Math.max(1.01 * most, 2 * from);
        double decades = Math.log10(to / from);
        double[] marks = decades > 3
                ? new double[] {1}
                : decades > 0.7 ? new double[] {1, 2, 5} : new double[] {1, 1.5, 2, 3, 5, 7};
        List<Double> ticks = new ArrayList<>();
        for (double power = Math.floor(Math.log10(from));
                ticks.isEmpty() || ticks.get(ticks.size() - 1) < to;
                power++) {
            for (double mark : marks) {
                double tick = mark * Math.pow(10, power);
                if (tick <= from) {
                    ticks.clear();
                }
                if (ticks.isEmpty() || ticks.get(ticks.size() - 1) < to) {
                    ticks.add(tick);
                }
            }
        }
        return new ChartAxis(title, ticks.get(0), ticks.get(ticks.size() - 1), true, ticks, Numbers::text);
    }

    /** Returns a linear axis from 1 up to the value or beyond. */
    static ChartAxis ratio(String title, double most) {
        double least = Math.max(most - 1, 0.02) / 5;
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double step = DoubleStream.of(1, 2, 5)
                .map(mark -> mark * power)
                .filter(size -> size >= least)
                .findFirst()
                .orElse(10 * power);
        List<Double> ticks = IntStream.rangeClosed(0, (int) Math.ceil(5 * least / step))
                .mapToObj(i -> 1 + i * step)
                .toList();
        return new ChartAxis(title, 1, ticks.get(ticks.size() - 1), false, ticks, Numbers::text);
    }

    /** Returns where a value lies, from 0 to 1. */
    double place(double value) {
        return Numbers.clamp(
                logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low), 0, 1);
    }
}
