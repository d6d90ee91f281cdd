package dev.wend.solvers.internal.flight;

import dev.wend.formulation.internal.flight.FlightProgram;

/** A node of the search: a branch, and for each step the range of boxes that it may still be in. Immutable. */
final class BoxRanges {
    final int branch;
    private final int[] first;
    private final int[] last;

    /** A step's box is the last step's or the one after that, which narrows the neighbours of every range. */
    private BoxRanges(int branch, int[] first, int[] last) {
        this.branch = branch;
        this.first = first;
        this.last = last;
        for (int k = 1; k < first.length; k++) {
            first[k] = Math.max(first[k], first[k - 1]);
            last[k] = Math.min(last[k], last[k - 1] + 1);
        }
        for (int k = first.length - 2; k >= 0; k--) {
            first[k] = Math.max(first[k], first[k + 1] - 1);
            last[k] = Math.min(last[k], last[k + 1]);
        }
    }

    /** Returns all that the program allows on a branch. */
    static BoxRanges whole(FlightProgram program, int branch) {
        int[] first = new int[program.steps()];
        int[] last = new int[program.steps()];
        for (int k = 0; k < first.length; k++) {
            int[] boxes = program.allowed(branch, k);
            first[k] = boxes[0];
            last[k] = boxes[boxes.length - 1];
        }
        return new BoxRanges(branch, first, last);
    }

    int first(int step) {
        return first[step];
    }

    int last(int step) {
        return last[step];
    }

    BoxRanges within(int step, int from, int to) {
        int[] newFirst = first.clone();
        int[] newLast = last.clone();
        newFirst[step] = from;
        newLast[step] = to;
        return new BoxRanges(branch, newFirst, newLast);
    }

    BoxRanges fixed(int[] boxes) {
        return new BoxRanges(branch, boxes.clone(), boxes.clone());
    }

    /** Returns the box of each step with the least sum of misses, which are given by step and by box from the first. */
    int[] nearest(double[][] misses) {
        int steps = first.length;
        double[][] rest = new double[steps][];
        for (int k = steps - 1; k >= 0; k--) {
            rest[k] = misses[k].clone();
            for (int box = first[k]; k + 1 < steps && box <= last[k]; box++) {
                rest[k][box - first[k]] += rest[k + 1][next(rest, k + 1, box) - first[k + 1]];
            }
        }
        int[] boxes = new int[steps];
        for (int k = 1; k < steps; k++) {
            boxes[k] = next(rest, k, boxes[k - 1]);
        }
        return boxes;
    }

    private int next(double[][] rest, int step, int before) {
        if (before < first[step] || before >= last[step]) {
            return Math.max(before, first[step]);
        }
        return rest[step][before + 1 - first[step]] < rest[step][before - first[step]] ? before + 1 : before;
    }
}
