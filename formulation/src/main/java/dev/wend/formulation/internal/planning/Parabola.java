package dev.wend.formulation.internal.planning;

import dev.wend.model.internal.math.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The cost of the straight runs of heading that leave one knot: base + bend · (θ − centre)² for θ from low to high.
 * After n steps the bend is 1/n. A run from a free end has no knot and no bend.
 */
record Parabola(
        double low,
        double high,
        double bend,
        double centre,
        double base,
        @Nullable Knot from) {
    /** A place where the best headings may change slope: a state that lies on the edge of a mode or a cell. */
    record Knot(int state, double heading, @Nullable Knot before) {}

    double at(double heading) {
        return base + bend * (heading - centre) * (heading - centre);
    }

    Parabola cut(double newLow, double newHigh, double added) {
        return new Parabola(newLow, newHigh, bend, centre, base + added, from);
    }

    /** Returns the same runs one step later. */
    Parabola continued() {
        return new Parabola(
                low + (low - centre) * bend, high + (high - centre) * bend, bend / (1 + bend), centre, base, from);
    }

    /** Returns the heading of an interval at which the piece is lowest. */
    double lowestIn(double left, double right) {
        return Numbers.clamp(centre, left, right);
    }
}
