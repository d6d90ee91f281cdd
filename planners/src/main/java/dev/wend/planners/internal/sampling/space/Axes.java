package dev.wend.planners.internal.sampling.space;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The coordinates of a configuration space: positions within a box, then angles, which wrap. An angle is stored times
 * a lever, so that every coordinate is in metres and distances are Euclidean. Immutable.
 */
public final class Axes {
    private final double[] low;
    private final double[] high;
    private final int positions;

    private Axes(double[] low, double[] high, int positions) {
        this.low = low;
        this.high = high;
        this.positions = positions;
    }

    /** Returns the positions between two corners. */
    public static Axes box(double[] low, double[] high) {
        return new Axes(low.clone(), high.clone(), low.length);
    }

    /** Returns these axes with one more: an angle, whose coordinate is radians times {@code lever} metres. */
    public Axes withAngle(double lever) {
        Axes axes = new Axes(Arrays.copyOf(low, low.length + 1), Arrays.copyOf(high, low.length + 1), positions);
        axes.low[low.length] = -Math.PI * lever;
        axes.high[low.length] = Math.PI * lever;
        return axes;
    }

    public int dimension() {
        return low.length;
    }

    /** Returns how many of the leading coordinates are positions. */
    public int positions() {
        return positions;
    }

    public double width(int axis) {
        return high[axis] - low[axis];
    }

    /** Returns the diagonal of the box of positions. */
    public double diagonal() {
        return travel(low, high);
    }

    /** Returns whether the position lies in the box. */
    public boolean contains(double[] q) {
        for (int i = 0; i < positions; i++) {
            if (q[i] < low[i] || q[i] > high[i]) {
                return false;
            }
        }
        return true;
    }

    public double[] uniform(SplittableRandom random) {
        double[] q = new double[low.length];
        for (int i = 0; i < q.length; i++) {
            q[i] = low[i] + width(i) * random.nextDouble();
        }
        return q;
    }

    /** Returns q + factor · step, with its angles wrapped. */
    public double[] move(double[] q, double factor, double[] step) {
        double[] moved = Vectors.add(q, factor, step);
        for (int i = positions; i < moved.length; i++) {
            moved[i] = wrap(i, moved[i]);
        }
        return moved;
    }

    /** Returns the shortest step from one configuration to another. */
    public double[] step(double[] from, double[] to) {
        return move(to, -1, from);
    }

    public double distance(double[] a, double[] b) {
        return Math.sqrt(squaredDistance(a, b, 0));
    }

    /** Returns the distance between the positions alone. */
    public double travel(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < positions; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }

    /** Returns the squared distance to the configuration that begins at an offset in {@code b}. */
    double squaredDistance(double[] a, double[] b, int offset) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            double gap = Math.abs(a[i] - b[offset + i]);
            if (i >= positions && 2 * gap > width(i)) {
                gap = width(i) - gap;
            }
            sum += gap * gap;
        }
        return sum;
    }

    /** Returns the squared distance from a configuration to the box between two corners. */
    double squaredDistance(double[] q, double[] min, double[] max) {
        double sum = 0;
        for (int i = 0; i < q.length; i++) {
            if (q[i] < min[i] || q[i] > max[i]) {
                boolean below = q[i] < min[i];
                double gap = below ? min[i] - q[i] : q[i] - max[i];
                if (i >= positions) {
                    double round = width(i) - gap - (max[i] - min[i]);
                    gap = round < gap ? round : gap;
                }
                sum += gap * gap;
            }
        }
        return sum;
    }

    private double wrap(int axis, double value) {
        return value - width(axis) * Math.rint(value / width(axis));
    }
}
