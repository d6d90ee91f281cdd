package dev.wend.planners.internal.sampling.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A growing k-d tree (Bentley, 1975) of configurations, numbered as they are added. Queries are exact, across the
 * angles' seams too.
 */
public final class NeighbourIndex {
    private static final int BUCKET = 32; // points in a leaf: scanning so many is cheaper than descending

    private final Axes axes;
    private final List<double[]> points = new ArrayList<>();
    private final KdNode root;

    public NeighbourIndex(Axes axes) {
        this.axes = axes;
        root = new KdNode();
    }

    public int size() {
        return points.size();
    }

    public double[] get(int number) {
        return points.get(number);
    }

    /** Adds a configuration and returns its number. */
    public int add(double[] q) {
        points.add(q);
        root.insert(points.size() - 1);
        return points.size() - 1;
    }

    /** Returns the number of the nearest configuration; there must be one. */
    public int nearest(double[] q) {
        return nearest(q, 1, size())[0];
    }

    /** Returns the {@code k} nearest of the first {@code among} configurations, or all of those, nearest first. */
    public int[] nearest(double[] q, int k, int among) {
        NearestSearch search = new NearestSearch(q, Math.min(k, among), among);
        if (search.found.length > 0) {
            search.visit(root);
        }
        return search.found;
    }

    private final class KdNode {
        final double[] min = new double[axes.dimension()];
        final double[] max = new double[axes.dimension()];
        int[] members = new int[BUCKET];
        /** The members' coordinates once more, side by side, which spares a search its cache misses. */
        double[] packed = new double[BUCKET * axes.dimension()];

        int count;
        int axis;
        double cut;

        @Nullable
        KdNode below;

        @Nullable
        KdNode above;

        KdNode() {
            Arrays.fill(min, Double.POSITIVE_INFINITY);
            Arrays.fill(max, Double.NEGATIVE_INFINITY);
        }

        void insert(int number) {
            double[] q = points.get(number);
            for (int i = 0; i < q.length; i++) {
                min[i] = Math.min(min[i], q[i]);
                max[i] = Math.max(max[i], q[i]);
            }
            if (below != null && above != null) {
                (q[axis] < cut ? below : above).insert(number);
                return;
            }
            System.arraycopy(q, 0, packed, count * q.length, q.length);
            members[count++] = number;
            if (count == members.length) {
                split();
            }
        }

        private void split() {
            for (int i = 0; i < min.length; i++) {
                axis = max[i] - min[i] > max[axis] - min[axis] ? i : axis;
            }
            cut = (min[axis] + max[axis]) / 2;
            if (cut <= min[axis]) {
                members = Arrays.copyOf(members, 2 * count);
                packed = Arrays.copyOf(packed, 2 * packed.length);
                return;
            }
            below = new KdNode();
            above = new KdNode();
            for (int number : members) {
                insert(number);
            }
            members = new int[0];
            packed = new double[0];
            count = 0;
        }
    }

    private final class NearestSearch {
        final double[] q;
        final int among;
        final int[] found;
        final double[] squares;

        NearestSearch(double[] q, int k, int among) {
            this.q = q;
            this.among = among;
            found = new int[k];
            squares = new double[k];
            Arrays.fill(squares, Double.POSITIVE_INFINITY);
        }

        void visit(KdNode node) {
            int last = found.length - 1;
            if (axes.squaredDistance(q, node.min, node.max) >= squares[last]) {
                return;
            }
            if (node.below != null && node.above != null) {
                boolean low = q[node.axis] < node.cut;
                visit(low ? node.below : node.above);
                visit(low ? node.above : node.below);
                return;
            }
            for (int i = 0; i < node.count && node.members[i] < among; i++) {
                double square = axes.squaredDistance(q, node.packed, i * q.length);
                if (square < squares[last]) {
                    int place = last;
                    for (; place > 0 && squares[place - 1] > square; place--) {
                        squares[place] = squares[place - 1];
                        found[place] = found[place - 1];
                    }
                    squares[place] = square;
                    found[place] = node.members[i];
                }
            }
        }
    }
}
