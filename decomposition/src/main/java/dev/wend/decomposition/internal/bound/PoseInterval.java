package dev.wend.decomposition.internal.bound;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A set of poses: the positions within {@code radius} of a line segment, at an interval of unwrapped headings.
 *
 * @param x with {@code y}, the middle of the segment
 * @param halfX with {@code halfY}, the way from there to one end
 */
record PoseInterval(double x, double y, double halfX, double halfY, double radius, double low, double high) {
    /** Returns a disc of positions. */
    static PoseInterval about(double x, double y, double radius, double low, double high) {
        return new PoseInterval(x, y, 0, 0, radius, low, high);
    }

    /** Returns the length of the segment. */
    double length() {
        return 2 * Numbers.norm(halfX, halfY);
    }

    double headings() {
        return high - low;
    }

    /** Returns the smallest box that holds the poses. */
    PoseBox box() {
        double alongX = Math.abs(halfX) + radius;
        double alongY = Math.abs(halfY) + radius;
        return new PoseBox(x - alongX, x + alongX, y - alongY, y + alongY, low, high);
    }

    /** Cuts the headings into equal parts. */
    List<PoseInterval> slices(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new PoseInterval(
                        x, y, halfX, halfY, radius, low + headings() * i / count, low + headings() * (i + 1) / count))
                .toList();
    }

    /** Cuts the segment in two. */
    List<PoseInterval> halves() {
        return List.of(
                new PoseInterval(x - halfX / 2, y - halfY / 2, halfX / 2, halfY / 2, radius, low, high),
                new PoseInterval(x + halfX / 2, y + halfY / 2, halfX / 2, halfY / 2, radius, low, high));
    }
}
