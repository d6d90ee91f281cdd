package dev.wend.report.internal.html;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Values over time.
 *
 * @param unit of the values, or empty text
 * @param limits drawn as dashed levels
 * @param followsRobot whether its time is the slider's, and not the time spent planning
 * @param note shown under it, or empty text
 */
record Plot(String title, String unit, List<Series> series, List<Double> limits, boolean followsRobot, String note) {
    /** How a series' points are drawn. */
    enum Style {
        LINE,
        /** Each value holds until the next, and the last until the plot ends. */
        STEPS,
        /** Separate events. */
        STEMS
    }

    /** Values at times in seconds, which do not decrease. */
    record Series(String name, String colour, Style style, List<Double> times, List<Double> values) {
        /** Returns the series of those items whose value is finite. */
        static <T> Series of(
                String name,
                String colour,
                Style style,
                List<T> items,
                ToDoubleFunction<T> time,
                ToDoubleFunction<T> value) {
            List<T> known = items.stream()
                    .filter(item -> Double.isFinite(value.applyAsDouble(item)))
                    .toList();
            return new Series(
                    name,
                    colour,
                    style,
                    known.stream().map(time::applyAsDouble).toList(),
                    known.stream().map(value::applyAsDouble).toList());
        }
    }

    Plot {
        series = series.stream().filter(one -> !one.times().isEmpty()).toList();
    }
}
