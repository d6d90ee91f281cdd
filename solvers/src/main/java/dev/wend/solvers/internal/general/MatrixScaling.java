package dev.wend.solvers.internal.general;

import java.util.Arrays;

/**
 * Units for the interior-point method, which works on the entries row[i] × aᵢⱼ × column[j] and the unknowns xⱼ /
 * column[j]. Every factor is a power of two, so that it changes no digit.
 */
final class MatrixScaling {
    /** Each pass halves the exponent by which a row or a column is off. */
    private static final int RUIZ_PASSES = 6;

    final double[] column;
    final double[] row;

    private MatrixScaling(double[] column, double[] row) {
        this.column =
                Arrays.stream(column).map(MatrixScaling::nearestPowerOfTwo).toArray();
        this.row = Arrays.stream(row).map(MatrixScaling::nearestPowerOfTwo).toArray();
    }

    /** Ruiz's equilibration (2001), after which the largest entry of each row and each column is near 1. */
    static MatrixScaling equilibrated(RowMatrix matrix) {
        double[] column = new double[matrix.columns];
        double[] row = new double[matrix.rows];
        Arrays.fill(column, 1);
        Arrays.fill(row, 1);
        for (int pass = 0; pass < RUIZ_PASSES; pass++) {
            double[] columnLargest = new double[matrix.columns];
            for (int i = 0; i < matrix.rows; i++) {
                double largest = 0;
                for (int k = 0; k < matrix.rowColumns[i].length; k++) {
                    int j = matrix.rowColumns[i][k];
                    double entry = Math.abs(matrix.rowValues[i][k]) * row[i] * column[j];
                    largest = Math.max(largest, entry);
                    columnLargest[j] = Math.max(columnLargest[j], entry);
                }
                row[i] /= largest == 0 ? 1 : Math.sqrt(largest);
            }
            for (int j = 0; j < matrix.columns; j++) {
                column[j] /= columnLargest[j] == 0 ? 1 : Math.sqrt(columnLargest[j]);
            }
        }
        return new MatrixScaling(column, row);
    }

    /** The {@link CurtisReidScaling} of what the box leaves free, with the limits and the bounds near 1 as well. */
    static MatrixScaling geometric(RowMatrix matrix, VariableBox box) {
        int n = matrix.columns;
        CurtisReidScaling fit = new CurtisReidScaling(n + matrix.rows);
        for (int j = 0; j < n; j++) {
            fit.addPreference(j, 1 / box.lower[j]);
            fit.addPreference(j, 1 / box.upper[j]);
        }
        for (int i = 0; i < matrix.rows; i++) {
            double fixed = matrix.shift[i];
            for (int k = 0; k < matrix.rowColumns[i].length; k++) {
                int j = matrix.rowColumns[i][k];
                if (box.isFixed(j)) {
                    fixed += matrix.rowValues[i][k] * box.lower[j];
                } else {
                    fit.addEntry(n + i, j, matrix.rowValues[i][k]);
                }
            }
            fit.addPreference(n + i, matrix.weight[i] > 0 ? fixed : matrix.rowLower[i] - fixed);
            fit.addPreference(n + i, matrix.rowUpper[i] - fixed);
        }
        double[] factors = fit.factors();
        return new MatrixScaling(Arrays.copyOf(factors, n), Arrays.copyOfRange(factors, n, factors.length));
    }

    /** Returns these units, enlarged where the point is above 1 in them, with each row's largest free entry near 1. */
    MatrixScaling around(RowMatrix matrix, VariableBox box, double[] point) {
        double[] larger = new double[matrix.columns];
        Arrays.setAll(larger, j -> Math.max(column[j], Math.abs(point[j])));
        double[] rows = new double[matrix.rows];
        for (int i = 0; i < matrix.rows; i++) {
            double largest = 0;
            for (int k = 0; k < matrix.rowColumns[i].length; k++) {
                int j = matrix.rowColumns[i][k];
                largest = box.isFixed(j) ? largest : Math.max(largest, Math.abs(matrix.rowValues[i][k]) * larger[j]);
            }
            rows[i] = largest == 0 ? 1 : 1 / largest;
        }
        return new MatrixScaling(larger, rows);
    }

    private static double nearestPowerOfTwo(double factor) {
        return Math.scalb(1.0, Math.getExponent(factor * Math.sqrt(2)));
    }
}
