package dev.wend.solvers.internal.staged;

import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lower envelope of {@link Parabola}s. They come from left to right by where their runs were a step before, so a new
 * one touches only the tail, and it crosses an older one at most once.
 */
final class LowerEnvelope {
    private final List<Parabola> pieces = new ArrayList<>();
    private final List<Parabola> tail = new ArrayList<>();
    private final double left;
    private final double right;

    /** Keeps only what lies between two headings. */
    LowerEnvelope(double left, double right) {
        this.left = left;
        this.right = right;
    }

    /** Returns disjoint pieces from left to right. */
    List<Parabola> pieces() {
        return pieces;
    }

    void add(Parabola piece) {
        double at = Math.max(piece.low(), left);
        double end = Math.min(piece.high(), right);
        if (at >= end) {
            return;
        }
        while (!pieces.isEmpty() && pieces.get(pieces.size() - 1).high() > at) {
            Parabola old = pieces.remove(pieces.size() - 1);
            tail.add(old);
            // Once the new piece loses somewhere, it loses everywhere further left.
            if (old.low() > at && old.low() <= end && piece.at(old.low()) > old.at(old.low())) {
                at = old.low();
            }
        }
        while (!tail.isEmpty()) {
            Parabola old = tail.remove(tail.size() - 1);
            double from = Math.max(at, old.low());
            double to = Math.min(end, old.high());
            push(piece, at, Math.min(end, old.low()));
            if (from >= to) {
                push(old, old.low(), old.high());
            } else {
                double split = overtakes(piece, old, from, to);
                push(old, old.low(), split);
                push(piece, split, to);
                push(old, to, old.high());
            }
            at = Math.max(at, old.high());
        }
        push(piece, at, end);
    }

    /** Returns the heading from which the newer piece is the lower. */
    private static double overtakes(Parabola newer, Parabola older, double from, double to) {
        double first = newer.at(from) - older.at(from);
        if (newer.at(to) >= older.at(to)) {
            return to;
        }
        if (first <= 0) {
            return from;
        }
        double square = newer.curvature() - older.curvature();
        double slope = 2 * (newer.curvature() * (from - newer.centre()) - older.curvature() * (from - older.centre()));
        double root = Math.sqrt(Math.max(0, slope * slope - 4 * square * first));
        return root > slope ? Math.min(to, from + 2 * first / (root - slope)) : to;
    }

    @SuppressWarnings("ReferenceEquality") // The same knot, not an equal one, marks the same runs.
    private void push(Parabola piece, double from, double to) {
        if (from >= to) {
            return;
        }
        int last = pieces.size() - 1;
        if (last >= 0) {
            Parabola before = pieces.get(last);
            if (before.high() == from && before.from() == piece.from() && before.base() == piece.base()) {
                pieces.set(last, piece.cut(before.low(), to, 0));
                return;
            }
        }
        pieces.add(from == piece.low() && to == piece.high() ? piece : piece.cut(from, to, 0));
    }

    /**
     * The cost of the headings that change evenly from one knot on: base + curvature · (θ − centre)² for θ from low to
     * high. After n steps the curvature is 1/n. A run from a free end has no knot and no curvature.
     */
    record Parabola(
            double low,
            double high,
            double curvature,
            double centre,
            double base,
            @Nullable Knot from) {
        /** A place where the best headings may change slope: a state that lies on the edge of a mode or a cell. */
        record Knot(int state, double heading, @Nullable Knot before) {}

        double at(double heading) {
            return base + curvature * (heading - centre) * (heading - centre);
        }

        Parabola cut(double newLow, double newHigh, double added) {
            return new Parabola(newLow, newHigh, curvature, centre, base + added, from);
        }

        /** Returns the same runs one step later. */
        Parabola continued() {
            return new Parabola(
                    low + (low - centre) * curvature,
                    high + (high - centre) * curvature,
                    curvature / (1 + curvature),
                    centre,
                    base,
                    from);
        }

        /** Returns the heading of an interval at which the piece is lowest. */
        double lowestIn(double left, double right) {
            return Numbers.clamp(centre, left, right);
        }
    }
}
