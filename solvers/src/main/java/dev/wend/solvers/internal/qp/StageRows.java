package dev.wend.solvers.internal.qp;

import java.util.Arrays;

/**
 * The inequalities of a {@link StageQp}, as a sparse matrix over the variables of all stages. Most rows have at most
 * three entries, and those are worked without a loop.
 */
final class StageRows {
    private final int width;
    private int[] shift = new int[64];
    private int[] start = new int[65];
    private int[] column = new int[256];
    private double[] value = new double[256];

    int count;
    double[] limit = new double[64];
    double[] weight = new double[64];

    StageRows(int width) {
        this.width = width;
    }

    /** Begins a row of stage k. */
    void open(int k, double rowLimit, double rowWeight) {
        if (count == shift.length) {
            shift = Arrays.copyOf(shift, 2 * count);
            start = Arrays.copyOf(start, 2 * count + 1);
            limit = Arrays.copyOf(limit, 2 * count);
            weight = Arrays.copyOf(weight, 2 * count);
        }
        if (start[count] + width > column.length) {
            column = Arrays.copyOf(column, 2 * column.length);
            value = Arrays.copyOf(value, column.length);
        }
        shift[count] = k * width;
        limit[count] = rowLimit;
        weight[count] = rowWeight;
        start[count + 1] = start[count];
        count++;
    }

    /** Adds an entry to the last row, for a variable after those that it has. */
    void put(int variable, double coefficient) {
        int at = start[count]++;
        column[at] = shift[count - 1] + variable;
        value[at] = coefficient;
    }

    /** Writes each row's product with z. */
    void multiply(double[] z, double[] into) {
        for (int r = 0; r < count; r++) {
            int at = start[r];
            int size = start[r + 1] - at;
            double sum = 0;
            if (size > 3) {
                for (int a = at; a < at + size; a++) {
                    sum += value[a] * z[column[a]];
                }
            } else if (size > 0) {
                sum = value[at] * z[column[at]];
                if (size > 1) {
                    sum += value[at + 1] * z[column[at + 1]];
                    sum += size > 2 ? value[at + 2] * z[column[at + 2]] : 0;
                }
            }
            into[r] = sum;
        }
    }

    /** Adds each row, times its force. */
    void addTo(double[] gradient, double[] forces) {
        for (int r = 0; r < count; r++) {
            int at = start[r];
            int size = start[r + 1] - at;
            double force = forces[r];
            if (size > 3) {
                for (int a = at; a < at + size; a++) {
                    gradient[column[a]] += force * value[a];
                }
            } else if (size > 0) {
                gradient[column[at]] += force * value[at];
                if (size > 1) {
                    gradient[column[at + 1]] += force * value[at + 1];
                }
                if (size > 2) {
                    gradient[column[at + 2]] += force * value[at + 2];
                }
            }
        }
    }

    /** Adds each row's outer product, times its stiffness, to the lower triangle of its stage's matrix. */
    void addSquaresTo(double[] matrix, double[] stiffness) {
        for (int r = 0; r < count; r++) {
            int at = start[r];
            int size = start[r + 1] - at;
            if (size == 0) {
                continue;
            }
            int i = column[at];
            double first = value[at];
            matrix[i * width - shift[r] + i] += stiffness[r] * first * first;
            if (size == 1) {
                continue;
            }
            int j = column[at + 1];
            double second = value[at + 1];
            int line = j * width - shift[r];
            double scaled = stiffness[r] * second;
            matrix[line + i] += scaled * first;
            matrix[line + j] += scaled * second;
            for (int a = at + 2; a < at + size; a++) {
                line = column[a] * width - shift[r];
                scaled = stiffness[r] * value[a];
                matrix[line + i] += scaled * first;
                matrix[line + j] += scaled * second;
                matrix[line + column[a]] += scaled * value[a];
                for (int b = at + 2; b < a; b++) {
                    matrix[line + column[b]] += scaled * value[b];
                }
            }
        }
    }
}
