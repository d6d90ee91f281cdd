package dev.wend.solvers.internal.general;

import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Curtis and Reid's geometric scaling (1972). It finds the exponents e that minimise Σ w (log₂|a| + eᵢ + eⱼ)² over the
 * entries a of a matrix, by conjugate gradients on the normal equations. The scaled matrix is the same in whatever
 * units the rows and columns were given, even along a chain of rows that each change the unit a little. A second pass
 * has Huber's weights, so that a stray entry such as a rounded cos(π/2) does not pull its row and column with it.
 */
public final class CurtisReidScaling {
    /** An entry that stays further than this many powers of two from 1 counts as stray. */
    private static final double STRAY = 4;

    /** A preference weighs little against an entry: it should only settle what the entries leave free. */
    private static final double PREFERENCE = 0.05;

    /** Each iteration carries a change of unit over one more entry, and a double holds no longer chain of doublings. */
    private static final int MOST_ITERATIONS = 500;

    /** The squared residual at which to stop: far below what rounding the exponents changes. */
    private static final double SETTLED = 1e-8;

    /** Keeps the product of two factors and an entry within a double. */
    private static final int LARGEST_EXPONENT = 200;

    /** Costs weight × (log + e[first] + e[second])², where a second of −1 adds nothing. */
    private record Term(int first, int second, double log, double weight) {
        double sum(double[] exponents) {
            return exponents[first] + (second < 0 ? 0 : exponents[second]);
        }

        void spread(double amount, double[] into) {
            into[first] += amount;
            if (second >= 0) {
                into[second] += amount;
            }
        }
    }

    private final int size;
    private final List<Term> terms = new ArrayList<>();

    /** Starts a matrix whose rows and columns together are numbered from 0 to below this size. */
    public CurtisReidScaling(int size) {
        this.size = size;
    }

    /** Asks that the entry, times the factors of its row and its column, be near 1. */
    public void addEntry(int row, int column, double value) {
        add(row, column, value, 1);
    }

    /** Asks, weakly, that the value times this one factor be near 1. Zero and infinite values ask nothing. */
    void addPreference(int line, double value) {
        add(line, -1, value, PREFERENCE);
    }

    private void add(int first, int second, double value, double weight) {
        if (value != 0 && Double.isFinite(value)) {
            terms.add(new Term(first, second, Math.log(Math.abs(value)) / Math.log(2), weight));
        }
    }

    /** Returns the factor of each row and column: a power of two, so that it changes no digit. */
    public double[] factors() {
        double[] exponents = new double[size];
        minimise(terms, exponents);
        List<Term> robust = terms.stream()
                .map(t -> new Term(
                        t.first, t.second, t.log, t.weight / Math.max(1, Math.abs(t.log + t.sum(exponents)) / STRAY)))
                .toList();
        minimise(robust, exponents);
        return Arrays.stream(exponents)
                .map(e -> Math.scalb(
                        1.0, (int) Numbers.clamp((double) Math.round(e), -LARGEST_EXPONENT, LARGEST_EXPONENT)))
                .toArray();
    }

    private void minimise(List<Term> weighted, double[] exponents) {
        double[] residual = new double[size];
        weighted.forEach(t -> t.spread(-t.weight * (t.log + t.sum(exponents)), residual));
        double[] direction = residual.clone();
        double[] image = new double[size];
        double error = dot(residual, residual);
        for (int iteration = 0; iteration < MOST_ITERATIONS && error > SETTLED; iteration++) {
            Arrays.fill(image, 0);
            weighted.forEach(t -> t.spread(t.weight * t.sum(direction), image));
            double length = error / dot(direction, image);
            for (int k = 0; k < size; k++) {
                exponents[k] += length * direction[k];
                residual[k] -= length * image[k];
            }
            double next = dot(residual, residual);
            for (int k = 0; k < size; k++) {
                direction[k] = residual[k] + next / error * direction[k];
            }
            error = next;
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
