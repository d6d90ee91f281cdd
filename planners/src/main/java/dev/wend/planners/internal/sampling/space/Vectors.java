package dev.wend.planners.internal.sampling.space;

import java.util.SplittableRandom;

/** Arithmetic on vectors of any dimension. No argument is changed. */
public final class Vectors {
    private Vectors() {}

    /** Returns a + factor · b. */
    public static double[] add(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    public static double[] scale(double factor, double[] a) {
        return add(new double[a.length], factor, a);
    }

    public static double[] minus(double[] a, double[] b) {
        return add(a, -1, b);
    }

    /** Returns the point at a fraction of the way from a to b. */
    public static double[] between(double[] a, double[] b, double fraction) {
        return add(a, fraction, minus(b, a));
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double distance(double[] a, double[] b) {
        return norm(minus(a, b));
    }

    /** Returns the vector at length 1, or 0 if it has no length. */
    public static double[] unit(double[] a) {
        double length = norm(a);
        return scale(length > 0 ? 1 / length : 0, a);
    }

    /** Returns a unit vector, every direction being equally likely. */
    public static double[] direction(int dimension, SplittableRandom random) {
        double[] vector = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            vector[i] = random.nextGaussian();
        }
        return unit(vector);
    }

    /** Returns a uniform point of the ball about the origin. */
    public static double[] inBall(int dimension, double radius, SplittableRandom random) {
        return scale(radius * Math.pow(random.nextDouble(), 1.0 / dimension), direction(dimension, random));
    }
}
