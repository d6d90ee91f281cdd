package dev.wend.decomposition.internal.bound;

/** A convex polygon that is known to hold the best multiplier, for the method of centres of gravity (Levin, 1965). */
final class PriceRegion {
    /** Each cut adds a vertex at most. */
    static final int MOST_CUTS = 160;

    private double[] x = new double[MOST_CUTS + 8];
    private double[] y = new double[x.length];
    private double[] nextX = new double[x.length];
    private double[] nextY = new double[x.length];
    private int size;

    /** The centre of gravity, after {@link #findCentre}. */
    double centreX;

    double centreY;

    /** Begins again, with the square that reaches this far from the origin. */
    void reset(double half) {
        size = 4;
        for (int i = 0; i < size; i++) {
            x[i] = i == 1 || i == 2 ? half : -half;
            y[i] = i >= 2 ? half : -half;
        }
    }

    /** Keeps the part in which a·x + b·y is at least {@code least}. */
    void keep(double a, double b, double least) {
        int count = 0;
        for (int i = 0, before = size - 1; i < size && count + 2 <= x.length; before = i++) {
            double last = a * x[before] + b * y[before] - least;
            double here = a * x[i] + b * y[i] - least;
            if ((last < 0) != (here < 0)) {
                double share = last / (last - here);
                nextX[count] = x[before] + share * (x[i] - x[before]);
                nextY[count++] = y[before] + share * (y[i] - y[before]);
            }
            if (here >= 0) {
                nextX[count] = x[i];
                nextY[count++] = y[i];
            }
        }
        double[] spareX = x;
        double[] spareY = y;
        x = nextX;
        y = nextY;
        nextX = spareX;
        nextY = spareY;
        size = count;
    }

    /** Returns the most that a·x + b·y reaches. */
    double highest(double a, double b) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            double value = a * x[i] + b * y[i];
            highest = value > highest ? value : highest;
        }
        return highest;
    }

    /** Returns false if no area is left. */
    boolean findCentre() {
        double area = 0;
        double sumX = 0;
        double sumY = 0;
        for (int i = 2; i < size; i++) {
            double ax = x[i - 1] - x[0];
            double ay = y[i - 1] - y[0];
            double bx = x[i] - x[0];
            double by = y[i] - y[0];
            double part = ax * by - ay * bx;
            area += part;
            sumX += part * (ax + bx);
            sumY += part * (ay + by);
        }
        centreX = x[0] + sumX / (3 * area);
        centreY = y[0] + sumY / (3 * area);
        return area > 0;
    }
}
