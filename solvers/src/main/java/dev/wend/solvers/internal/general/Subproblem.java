package dev.wend.solvers.internal.general;

import dev.wend.formulation.Program;
import java.util.Arrays;

/**
 * The continuous relaxation within a box, scaled, without fixed variables and without rows that cannot bind. Its
 * unknowns are in elimination order, and each is a variable or the value of a row. Each has bounds and a cost
 * ½ × curvature × v² + slope × v, and a row's value must equal the sum of its entries times their variables.
 */
final class Subproblem {
    /** A range narrower than this share of its ends is taken as one value. */
    private static final double NARROW = 1e-11;

    final int size;
    /** Each unknown's column, or the matrix's column count plus its row. */
    final int[] origin;

    final boolean[] isRow;
    final double[] lower;
    final double[] upper;
    final double[] curvature;
    final double[] slope;
    final double constant;
    /** Multiplies the program's objective to give this one. */
    final double objectiveScale;
    /** The entries between each unknown and earlier ones, as {@link SparseLdl} takes them. */
    final int[] start;

    final int[] index;
    final double[] value;
    /** Whether a row is broken by its fixed variables alone. */
    final boolean contradictory;

    /** Without the objective, it asks only for a point that meets the rows. */
    Subproblem(RowMatrix matrix, VariableBox box, MatrixScaling scaling, boolean objective) {
        int n = matrix.columns;
        boolean[] kept = new boolean[n + matrix.rows];
        double offset = matrix.constant;
        for (int j = 0; j < n; j++) {
            kept[j] = !isNarrow(box.lower[j], box.upper[j]);
            offset += kept[j] ? 0 : matrix.cost[j] * box.lower[j];
        }
        double[] fixed = new double[matrix.rows];
        double[] low = matrix.rowLower.clone();
        double[] high = matrix.rowUpper.clone();
        int entries = 0;
        boolean broken = false;
        for (int i = 0; i < matrix.rows; i++) {
            double least = 0;
            double most = 0;
            double scale = 1;
            int free = 0;
            for (int k = 0; k < matrix.rowColumns[i].length; k++) {
                int j = matrix.rowColumns[i][k];
                double a = matrix.rowValues[i][k];
                if (kept[j]) {
                    least += a * (a > 0 ? box.lower[j] : box.upper[j]);
                    most += a * (a > 0 ? box.upper[j] : box.lower[j]);
                    free++;
                } else {
                    fixed[i] += a * box.lower[j];
                    scale = Math.max(scale, Math.abs(a * box.lower[j]));
                }
            }
            low[i] -= fixed[i];
            high[i] -= fixed[i];
            broken |= free == 0 && Math.max(low[i], -high[i]) > Program.TOLERANCE * scale;
            if (!isNarrow(low[i], high[i])) {
                low[i] = least >= low[i] - NARROW ? Double.NEGATIVE_INFINITY : low[i];
                high[i] = most <= high[i] + NARROW ? Double.POSITIVE_INFINITY : high[i];
            } else {
                high[i] = low[i];
            }
            kept[n + i] = free > 0
                    && ((objective && matrix.weight[i] > 0) || Double.isFinite(low[i]) || Double.isFinite(high[i]));
            entries += kept[n + i] ? free : 0;
            fixed[i] += matrix.shift[i];
            offset += matrix.weight[i] * fixed[i] * fixed[i];
        }
        contradictory = broken;
        origin = Arrays.stream(matrix.order).filter(k -> kept[k]).toArray();
        size = origin.length;
        isRow = new boolean[size];
        lower = new double[size];
        upper = new double[size];
        curvature = new double[size];
        slope = new double[size];
        int[] place = new int[kept.length];
        double logs = 0;
        int costs = 0;
        for (int k = 0; k < size; k++) {
            place[origin[k]] = k;
            int i = origin[k] - n;
            isRow[k] = i >= 0;
            double unit = isRow[k] ? 1 / scaling.row[i] : scaling.column[origin[k]];
            lower[k] = (isRow[k] ? low[i] : box.lower[origin[k]]) / unit;
            upper[k] = (isRow[k] ? high[i] : box.upper[origin[k]]) / unit;
            curvature[k] = isRow[k] ? 2 * matrix.weight[i] * unit * unit : 0;
            slope[k] = (isRow[k] ? 2 * matrix.weight[i] * fixed[i] : objective ? matrix.cost[origin[k]] : 0) * unit;
            if (curvature[k] != 0 || slope[k] != 0) {
                logs += Math.getExponent(Math.max(curvature[k], Math.abs(slope[k])));
                costs++;
            }
        }
        objectiveScale = Math.scalb(1.0, costs == 0 ? 0 : (int) -Math.round(logs / costs));
        constant = objective ? offset * objectiveScale : 0;
        for (int k = 0; k < size; k++) {
            curvature[k] *= objectiveScale;
            slope[k] *= objectiveScale;
        }
        start = new int[size + 1];
        index = new int[entries];
        value = new double[entries];
        copyEntries(matrix, scaling, kept, place);
    }

    private void copyEntries(RowMatrix matrix, MatrixScaling scaling, boolean[] kept, int[] place) {
        for (int k = 0; k < size; k++) {
            if (isRow[k]) {
                for (int j : matrix.rowColumns[origin[k] - matrix.columns]) {
                    start[Math.max(k, place[j])] += kept[j] ? 1 : 0;
                }
            }
        }
        for (int k = 0; k < size; k++) {
            start[k + 1] += start[k];
        }
        for (int k = 0; k < size; k++) {
            int i = origin[k] - matrix.columns;
            for (int term = 0; isRow[k] && term < matrix.rowColumns[i].length; term++) {
                int j = matrix.rowColumns[i][term];
                if (kept[j]) {
                    int p = --start[Math.max(k, place[j])];
                    index[p] = Math.min(k, place[j]);
                    value[p] = matrix.rowValues[i][term] * scaling.row[i] * scaling.column[j];
                }
            }
        }
    }

    /** Multiplies: a row gets the sum over its variables' inputs, and a variable the sum over its rows' inputs. */
    void multiply(double[] in, double[] out) {
        for (int k = 0; k < size; k++) {
            double sum = 0;
            for (int p = start[k]; p < start[k + 1]; p++) {
                sum += value[p] * in[index[p]];
                out[index[p]] += value[p] * in[k];
            }
            out[k] = sum;
        }
    }

    /** As {@link #multiply}, but sums the sizes of the terms. */
    void multiplySizes(double[] in, double[] out) {
        for (int k = 0; k < size; k++) {
            double sum = 0;
            for (int p = start[k]; p < start[k + 1]; p++) {
                sum += Math.abs(value[p] * in[index[p]]);
                out[index[p]] += Math.abs(value[p] * in[k]);
            }
            out[k] = sum;
        }
    }

    private static boolean isNarrow(double low, double high) {
        return Double.isFinite(low) && high - low <= NARROW * Math.max(1, Math.abs(low));
    }
}
