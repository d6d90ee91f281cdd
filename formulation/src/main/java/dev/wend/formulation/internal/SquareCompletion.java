package dev.wend.formulation.internal;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Square;
import dev.wend.formulation.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Completes one square after another: a sparse LDLᵀ factorisation of a positive semidefinite matrix, scaled to a unit
 * diagonal. Short rows go first, so that blocks stay apart and bands stay narrow; small pivots wait until last.
 */
final class SquareCompletion {
    private static final double ZERO_PIVOT = 1e-12; // On a unit diagonal, anything smaller is rounding.
    /** What may be left of a singular matrix whose entries were rounded in a file. */
    private static final double LEFT_OVER = 1e-8;

    private static final long MOST_WORK = 3_000_000_000L; // Entries merged: about 1500 dense variables.

    private record Pivot(int smallness, int length, int index) {}

    private final List<Variable> variables;
    private final double[] scale;
    private final double[] diagonal;
    private final int[][] columns;
    private final double[][] entries;
    private final boolean[] done;
    private long work;

    SquareCompletion(List<Variable> variables, List<QuadraticForm.Product> products) {
        this.variables = variables;
        int n = variables.size();
        scale = new double[n];
        diagonal = new double[n];
        done = new boolean[n];
        columns = new int[n][];
        entries = new double[n][];
        int[] lengths = new int[n];
        for (QuadraticForm.Product product : products) {
            if (product.first() != product.second()) {
                lengths[product.first()]++;
                lengths[product.second()]++;
            } else if (product.coefficient() < 0) {
                throw notConvex(product.first());
            } else {
                scale[product.first()] = Math.sqrt(product.coefficient());
                diagonal[product.first()] = 1;
            }
        }
        Arrays.setAll(columns, i -> new int[lengths[i]]);
        Arrays.setAll(entries, i -> new double[lengths[i]]);
        Arrays.fill(lengths, 0);
        for (QuadraticForm.Product product : products) {
            int i = product.first();
            int j = product.second();
            if (i != j) {
                double entry = product.coefficient() / 2 / scale[i] / scale[j];
                if (!(Math.abs(entry) <= 1 + LEFT_OVER)) {
                    throw notConvex(scale[i] == 0 ? i : j);
                }
                columns[i][lengths[i]] = j;
                entries[i][lengths[i]++] = entry;
                columns[j][lengths[j]] = i;
                entries[j][lengths[j]++] = entry;
            }
        }
    }

    List<Square> run() {
        PriorityQueue<Pivot> queue = new PriorityQueue<>(Comparator.comparingInt(Pivot::smallness)
                .thenComparingInt(Pivot::length)
                .thenComparingInt(Pivot::index));
        IntStream.range(0, done.length).filter(i -> scale[i] > 0).forEach(i -> queue.add(pivot(i)));
        List<Square> squares = new ArrayList<>();
        while (!queue.isEmpty()) {
            Pivot next = queue.remove();
            int p = next.index();
            if (done[p] || diagonal[p] <= ZERO_PIVOT || !next.equals(pivot(p)) || isNoise(p)) {
                continue;
            }
            done[p] = true;
            Linear.Builder root = Linear.builder().add(1, variables.get(p));
            for (int k = 0; k < columns[p].length; k++) {
                int i = columns[p][k];
                double factor = entries[p][k] / diagonal[p];
                root.add(factor * scale[i] / scale[p], variables.get(i));
                diagonal[i] -= factor * entries[p][k];
                subtract(i, factor, p);
                queue.add(pivot(i));
            }
            squares.add(new Square(diagonal[p] * scale[p] * scale[p], root.build()));
        }
        for (int i = 0; i < done.length; i++) {
            if (!done[i] && (diagonal[i] < -LEFT_OVER || largest(i) > LEFT_OVER)) {
                throw notConvex(i);
            }
        }
        return squares;
    }

    /** Returns whether the pivot is too small to be told from rounding, and would magnify it. */
    private boolean isNoise(int p) {
        return diagonal[p] < LEFT_OVER && largest(p) < LEFT_OVER && largest(p) > diagonal[p];
    }

    private double largest(int i) {
        return Arrays.stream(entries[i]).map(Math::abs).max().orElse(0);
    }

    private Pivot pivot(int i) {
        return new Pivot((int) (-Math.log10(Math.max(diagonal[i], ZERO_PIVOT)) / 2), columns[i].length, i);
    }

    /** Takes a multiple of row p from row i, off the diagonal, and drops column p. */
    private void subtract(int i, double factor, int p) {
        int[] own = columns[i];
        int[] other = columns[p];
        work += own.length + other.length;
        if (work > MOST_WORK) {
            throw new IllegalArgumentException("the quadratic terms around "
                    + variables.get(p).name() + " are too dense to factor; couple at most about 1500 variables");
        }
        int[] merged = new int[own.length + other.length];
        double[] values = new double[merged.length];
        int count = 0;
        for (int a = 0, b = 0; a < own.length || b < other.length; ) {
            int column = Math.min(
                    a < own.length ? own[a] : Integer.MAX_VALUE, b < other.length ? other[b] : Integer.MAX_VALUE);
            double value = a < own.length && own[a] == column ? entries[i][a++] : 0;
            value -= b < other.length && other[b] == column ? factor * entries[p][b++] : 0;
            if (column != i && column != p) {
                merged[count] = column;
                values[count++] = value;
            }
        }
        columns[i] = Arrays.copyOf(merged, count);
        entries[i] = Arrays.copyOf(values, count);
    }

    private IllegalArgumentException notConvex(int index) {
        return new IllegalArgumentException("the objective is not convex in variable "
                + variables.get(index).name() + "; its quadratic terms must never add up to less than 0");
    }
}
