package dev.wend.decomposition.internal.bound;

import dev.wend.model.internal.math.Angles;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The least cost of any path between two sets of poses, by branch and bound over the headings that it sweeps. Between two
 * poses this tends to the cost of Reeds and Shepp's curve, or of Dubins's for a robot with one gear.
 */
final class LegBound {
    /** With more whole turns than this a path sweeps every heading, and further ones only add to its cost. */
    private static final int MOST_TURNS = 2;

    /** Bounds the work of one call. */
    private static final int MOST_SWEEPS = 400;

    /** A bound that was found to this many times the accuracy that is wanted now will do. */
    private static final double ACCURACY_SLACK = 4;

    /** Holds every path. A leg that is cut from another begins with that one's list, so it is never changed. */
    private List<HeadingSweep> sweeps;

    private double value;
    private double accuracy = Double.POSITIVE_INFINITY;

    /** Begins with a bound that is known otherwise. Each set's headings span a quarter of a turn at most. */
    LegBound(PoseInterval from, PoseInterval to, PathCosts costs, double known) {
        int nearest = (int) Math.rint((from.low() + from.high() - to.low() - to.high()) / 2 / Angles.FULL_TURN);
        sweeps = IntStream.rangeClosed(nearest - MOST_TURNS, nearest + MOST_TURNS)
                .mapToObj(turns -> HeadingSweep.any(from, to, turns, costs))
                .toList();
        value = known;
    }

    /** Begins the leg between parts of another's ends. */
    LegBound(LegBound whole) {
        sweeps = whole.sweeps;
        value = whole.value;
    }

    double value() {
        return value;
    }

    boolean isTight(double wanted) {
        return accuracy <= ACCURACY_SLACK * wanted;
    }

    /** Raises the value until it is within about an accuracy of the least cost, or reaches {@code enough}. */
    void tighten(PoseInterval from, PoseInterval to, SweepDual dual, double enough, double wanted) {
        record Open(HeadingSweep sweep, boolean solved) {}
        dual.work.add(sweeps.size() / 2);
        PriorityQueue<Open> open = new PriorityQueue<>((a, b) -> Double.compare(a.sweep.bound(), b.sweep.bound()));
        for (HeadingSweep sweep : sweeps) {
            open.add(new Open(sweep, false));
        }
        while (open.element().sweep.bound() < enough && open.size() < sweeps.size() + MOST_SWEEPS) {
            Open lowest = open.element();
            List<HeadingSweep> next = lowest.solved
                    ? dual.split(from, to, lowest.sweep, wanted)
                    : List.of(dual.solve(from, to, lowest.sweep, enough, wanted));
            if (next.isEmpty()) {
                break;
            }
            open.remove();
            for (HeadingSweep sweep : next) {
                open.add(new Open(sweep, !lowest.solved));
            }
        }
        value = Math.max(value, open.element().sweep.bound());
        accuracy = wanted;
        sweeps = new ArrayList<>(open.size());
        for (Open kept : open) {
            sweeps.add(kept.sweep);
        }
    }
}
