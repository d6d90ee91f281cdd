package dev.wend.explore.internal;

import dev.wend.model.flight.Vector3;

/** Amanatides and Woo's walk along a ray through a grid of unit cells. */
final class Traversal {
    private Traversal() {}

    /** Shows each cell that the ray leaves within a length. The cell in which it ends is not one of them. */
    static void walk(Vector3 from, Vector3 direction, double length, LogOddsMap.Visitor visitor) {
        int[] cell = new int[3];
        int[] step = new int[3];
        double[] next = new double[3];
        double[] stride = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double rate = direction.get(axis);
            cell[axis] = (int) Math.floor(from.get(axis));
            step[axis] = rate > 0 ? 1 : -1;
            stride[axis] = 1 / Math.abs(rate);
            next[axis] =
                    rate == 0 ? Double.POSITIVE_INFINITY : (cell[axis] + (rate > 0 ? 1 : 0) - from.get(axis)) / rate;
        }
        while (true) {
            int axis = next[0] <= next[1] && next[0] <= next[2] ? 0 : next[1] <= next[2] ? 1 : 2;
            if (next[axis] > length + 1e-6) {
                return;
            }
            visitor.visit(cell[0], cell[1], cell[2]);
            cell[axis] += step[axis];
            next[axis] += stride[axis];
        }
    }
}
