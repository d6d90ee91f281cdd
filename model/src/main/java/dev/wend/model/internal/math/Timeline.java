package dev.wend.model.internal.math;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Lists of samples in order of time. */
public final class Timeline {
    private Timeline() {}

    /** Throws {@link IllegalArgumentException} unless the times begin at 0 and increase. */
    public static <T> void requireOrdered(List<T> samples, ToDoubleFunction<T> time) {
        if (samples.isEmpty() || time.applyAsDouble(samples.get(0)) != 0) {
            throw new IllegalArgumentException("the trajectory does not begin with a sample at t = 0");
        }
        for (int i = 1; i < samples.size(); i++) {
            double now = time.applyAsDouble(samples.get(i));
            if (now <= time.applyAsDouble(samples.get(i - 1))) {
                throw new IllegalArgumentException(
                        "time does not increase at sample " + i + ", t = " + Numbers.text(now));
            }
        }
    }

    /** Returns the index of the last sample that is not after a time, or 0. */
    public static <T> int indexAt(List<T> samples, ToDoubleFunction<T> time, double when) {
        int low = 0;
        int high = samples.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (time.applyAsDouble(samples.get(middle)) <= when) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
