package dev.wend.bench.internal;

import java.util.Arrays;

/**
 * A trajectory that was better than all before it in its run.
 *
 * @param seconds when it was found, from the problem being in memory
 * @param cost under the problem's objective, in seconds
 * @param duration in seconds
 * @param length in metres
 */
public record Improvement(double seconds, double cost, double duration, double length) {
    /** Returns the four numbers, with commas between. */
    public String toText() {
        return seconds + "," + cost + "," + duration + "," + length;
    }

    /** Undoes {@link #toText}, or throws {@link IllegalArgumentException}. */
    static Improvement of(String text) {
        double[] numbers = Arrays.stream(text.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (numbers.length != 4) {
            throw new IllegalArgumentException("an improvement has four numbers");
        }
        return new Improvement(numbers[0], numbers[1], numbers[2], numbers[3]);
    }
}
