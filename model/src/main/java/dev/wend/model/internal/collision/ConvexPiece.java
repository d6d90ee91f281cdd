package dev.wend.model.internal.collision;

import dev.wend.model.internal.math.Numbers;
import java.util.Arrays;
import java.util.Comparator;

/**
 * A convex polygon, or a single point, grown by a radius. Vertices run anticlockwise, and edge i leads from vertex i to
 * the next. The arrays are open for the sake of hot loops; only {@link #place} changes them.
 */
public final class ConvexPiece {
    public final int size;
    public final double[] x;
    public final double[] y;

    /** The outward unit normal of each edge; none for a point. */
    public final double[] normalX;

    public final double[] normalY;
    public final double radius;

    /** The bounding box, radius included. */
    public double minX;

    public double minY;
    public double maxX;
    public double maxY;

    /** Takes over the arrays, which hold one vertex or at least three distinct ones. */
    public ConvexPiece(double[] x, double[] y, double radius) {
        this.x = x;
        this.y = y;
        this.radius = radius;
        size = x.length;
        int edges = size == 1 ? 0 : size;
        normalX = new double[edges];
        normalY = new double[edges];
        for (int i = 0; i < edges; i++) {
            int next = next(i);
            double length = Numbers.norm(x[next] - x[i], y[next] - y[i]);
            normalX[i] = (y[next] - y[i]) / length;
            normalY[i] = (x[i] - x[next]) / length;
        }
        measure();
    }

    /** Returns the convex hull of the first {@code count} points, which must span an area or all coincide. */
    public static ConvexPiece hull(double[] xs, double[] ys, int count, double radius) {
        Integer[] order = new Integer[count];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, Comparator.<Integer>comparingDouble(i -> xs[i] + 0.0).thenComparingDouble(i -> ys[i]));
        double[] x = new double[2 * count];
        double[] y = new double[2 * count];
        int size = 0;
        for (int pass = 0; pass < 2; pass++) {
            int base = size;
            for (int n = 0; n < count; n++) {
                int i = order[pass == 0 ? n : count - 1 - n];
                while (size >= base + 2
                        && (x[size - 1] - x[size - 2]) * (ys[i] - y[size - 2])
                                        - (y[size - 1] - y[size - 2]) * (xs[i] - x[size - 2])
                                <= 1e-15) {
                    size--;
                }
                x[size] = xs[i];
                y[size++] = ys[i];
            }
            size--;
        }
        size = size < 3 ? 1 : size;
        return new ConvexPiece(Arrays.copyOf(x, size), Arrays.copyOf(y, size), radius);
    }

    /** Returns a copy with another radius. */
    public ConvexPiece withRadius(double radius) {
        return new ConvexPiece(x.clone(), y.clone(), radius);
    }

    /** Overwrites this piece with {@code model}, of the same size, turned and moved to a pose. */
    public void place(ConvexPiece model, double originX, double originY, double cos, double sin) {
        for (int i = 0; i < size; i++) {
            x[i] = originX + cos * model.x[i] - sin * model.y[i];
            y[i] = originY + sin * model.x[i] + cos * model.y[i];
        }
        for (int i = 0; i < normalX.length; i++) {
            normalX[i] = cos * model.normalX[i] - sin * model.normalY[i];
            normalY[i] = sin * model.normalX[i] + cos * model.normalY[i];
        }
        measure();
    }

    public int next(int vertex) {
        return vertex + 1 == size ? 0 : vertex + 1;
    }

    /** Returns the least product of a vertex with the direction; the radius is not counted. */
    public double lowest(double directionX, double directionY) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            double along = directionX * x[i] + directionY * y[i];
            if (along < lowest) {
                lowest = along;
            }
        }
        return lowest;
    }

    /** Returns whether the bounding box meets the rectangle. */
    public boolean meets(double left, double bottom, double right, double top) {
        return minX <= right && maxX >= left && minY <= top && maxY >= bottom;
    }

    private void measure() {
        double left = x[0];
        double right = left;
        double bottom = y[0];
        double top = bottom;
        for (int i = 1; i < size; i++) {
            left = x[i] < left ? x[i] : left;
            right = x[i] > right ? x[i] : right;
            bottom = y[i] < bottom ? y[i] : bottom;
            top = y[i] > top ? y[i] : top;
        }
        minX = left - radius;
        maxX = right + radius;
        minY = bottom - radius;
        maxY = top + radius;
    }
}
