package dev.wend.drivers.internal.tracking;

import java.util.Arrays;

/** The few operations on small dense matrices that the filter and the regulator need. Only {@link #set} mutates. */
final class SmallMatrix {
    private final int rows;
    private final int columns;
    private final double[] values;

    SmallMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        values = new double[rows * columns];
    }

    static SmallMatrix column(double... values) {
        SmallMatrix column = new SmallMatrix(values.length, 1);
        System.arraycopy(values, 0, column.values, 0, values.length);
        return column;
    }

    static SmallMatrix diagonal(double... values) {
        SmallMatrix diagonal = new SmallMatrix(values.length, values.length);
        for (int i = 0; i < values.length; i++) {
            diagonal.set(i, i, values[i]);
        }
        return diagonal;
    }

    static SmallMatrix identity(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return diagonal(ones);
    }

    double get(int row, int column) {
        return values[row * columns + column];
    }

    SmallMatrix set(int row, int column, double value) {
        values[row * columns + column] = value;
        return this;
    }

    SmallMatrix plus(SmallMatrix other) {
        SmallMatrix sum = new SmallMatrix(rows, columns);
        for (int i = 0; i < values.length; i++) {
            sum.values[i] = values[i] + other.values[i];
        }
        return sum;
    }

    SmallMatrix times(double factor) {
        SmallMatrix product = new SmallMatrix(rows, columns);
        for (int i = 0; i < values.length; i++) {
            product.values[i] = values[i] * factor;
        }
        return product;
    }

    SmallMatrix times(SmallMatrix other) {
        SmallMatrix product = new SmallMatrix(rows, other.columns);
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < columns; k++) {
                product.addToRow(i, get(i, k), other, k);
            }
        }
        return product;
    }

    SmallMatrix transposed() {
        SmallMatrix turned = new SmallMatrix(columns, rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                turned.set(j, i, get(i, j));
            }
        }
        return turned;
    }

    /** Returns X with this · X = right. This matrix is positive definite, so elimination needs no pivoting. */
    SmallMatrix solve(SmallMatrix right) {
        SmallMatrix left = times(1);
        SmallMatrix reduced = right.times(1);
        for (int pivot = 0; pivot < rows; pivot++) {
            for (int i = 0; i < rows; i++) {
                if (i != pivot) {
                    double factor = -left.get(i, pivot) / left.get(pivot, pivot);
                    left.addToRow(i, factor, left, pivot);
                    reduced.addToRow(i, factor, reduced, pivot);
                }
            }
        }
        SmallMatrix solution = new SmallMatrix(rows, right.columns);
        for (int i = 0; i < rows; i++) {
            solution.addToRow(i, 1 / left.get(i, i), reduced, i);
        }
        return solution;
    }

    private void addToRow(int row, double factor, SmallMatrix source, int sourceRow) {
        for (int j = 0; factor != 0 && j < columns; j++) {
            values[row * columns + j] += factor * source.get(sourceRow, j);
        }
    }
}
