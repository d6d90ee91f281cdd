package dev.wend.planners.internal.sampling.space;

import java.util.Arrays;
import java.util.List;

/** A test space: a point, or a rigid cross of beads, among axis-aligned blocks in a cube from 0 to 10. */
public final class Blocks implements ConfigurationSpace {
    private static final double ARM = 1;

    private final Axes axes;
    private final List<double[]> blocks;
    private int edgeChecks;

    private Blocks(Axes axes, double[]... blocks) {
        this.axes = axes;
        this.blocks = List.of(blocks);
    }

    /** Returns the space of a point. A block is its low corner and then its high one. */
    public static Blocks point(int dimension, double[]... blocks) {
        return new Blocks(cube(dimension), blocks);
    }

    /** Returns the six-dimensional space of a flat cross whose arms lie along x and y when its angles are 0. */
    public static Blocks cross(double[]... blocks) {
        return new Blocks(cube(3).withAngle(ARM).withAngle(ARM).withAngle(ARM), blocks);
    }

    /** Returns a point's space with a wall from x = 4 to 6 that leaves y above 8 open. */
    public static Blocks wall(int dimension) {
        double[] block = new double[2 * dimension];
        Arrays.fill(block, 0, dimension, -1);
        Arrays.fill(block, dimension, 2 * dimension, 11);
        block[0] = 4;
        block[dimension] = 6;
        block[dimension + 1] = 8;
        return point(dimension, block);
    }

    /** Returns the point (x, y, 5, 5, ...). */
    public static double[] at(int dimension, double x, double y) {
        double[] q = new double[dimension];
        Arrays.fill(q, 5);
        q[0] = x;
        q[1] = y;
        return q;
    }

    private static Axes cube(int dimension) {
        double[] high = new double[dimension];
        Arrays.fill(high, 10);
        return Axes.box(new double[dimension], high);
    }

    public int edgeChecks() {
        return edgeChecks;
    }

    @Override
    public Axes axes() {
        return axes;
    }

    @Override
    public double clearance(double[] q, double cap) {
        if (axes.positions() == axes.dimension()) {
            return Math.min(cap, gap(q));
        }
        double least = Double.POSITIVE_INFINITY;
        for (int bead = 0; bead < 18; bead++) {
            double[] p = new double[3];
            p[bead / 9] = ARM * (bead % 9 - 4) / 4;
            for (int axis = 0; axis < 3; axis++) {
                double a = p[(axis + 1) % 3];
                double b = p[(axis + 2) % 3];
                p[(axis + 1) % 3] = a * Math.cos(q[3 + axis]) - b * Math.sin(q[3 + axis]);
                p[(axis + 2) % 3] = a * Math.sin(q[3 + axis]) + b * Math.cos(q[3 + axis]);
            }
            least = Math.min(least, gap(Vectors.add(p, 1, q)) - 0.15);
        }
        // A bead moves at most twice as far as the configuration.
        return Math.min(cap, least / 2);
    }

    @Override
    public boolean connects(double[] from, double[] to) {
        edgeChecks++;
        if (!isFree(from) || !isFree(to)) {
            return false;
        }
        if (axes.positions() == axes.dimension()) {
            return blocks.stream().noneMatch(block -> crosses(block, from, to));
        }
        double length = axes.distance(from, to);
        double done = 0;
        while (done < length) {
            double room = clearance(axes.move(from, done / length, axes.step(from, to)), length);
            if (room < Math.min(1e-3, length)) {
                return false;
            }
            done += room;
        }
        return true;
    }

    private static boolean crosses(double[] block, double[] from, double[] to) {
        double enter = 0;
        double leave = 1;
        for (int i = 0; i < from.length; i++) {
            double low = (block[i] - from[i]) / (to[i] - from[i]);
            double high = (block[from.length + i] - from[i]) / (to[i] - from[i]);
            enter = Math.max(enter, Math.min(low, high));
            leave = Math.min(leave, Math.max(low, high));
        }
        return enter <= leave;
    }

    private double gap(double[] p) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] block : blocks) {
            double sum = 0;
            for (int i = 0; i < p.length; i++) {
                double outside = Math.max(0, Math.max(block[i] - p[i], p[i] - block[p.length + i]));
                sum += outside * outside;
            }
            least = Math.min(least, sum);
        }
        return Math.sqrt(least);
    }
}
