package dev.wend.solvers.internal.general;

import java.util.Arrays;

/**
 * The LDLᵀ factors of a sparse quasi-definite matrix whose diagonal changes and whose other entries do not. Such a
 * matrix needs no pivoting (Vanderbei, 1995), so the pattern of L is found once, from the elimination tree.
 */
final class SparseLdl {
    private static final int MOST_ENTRIES = 20_000_000; // Keeps the factors within some hundred MB.

    private final int size;
    private final int[] start;
    private final int[] index;
    private final double[] value;
    private final int[] columnStart;
    private final int[] columnRow;
    private final double[] factor;
    private final int[] rowStart;
    private final int[] rowColumn;
    private final double[] inverse;
    private final double[] work;

    /** Takes the entries left of the diagonal, row k's from {@code start[k]} to {@code start[k + 1]}. */
    SparseLdl(int[] start, int[] index, double[] value) {
        this.size = start.length - 1;
        this.start = start;
        this.index = index;
        this.value = value;
        columnStart = new int[size + 1];
        rowStart = new int[size + 1];
        int[] parent = new int[size];
        int[] seen = new int[size];
        int[] found = new int[2 * start[size] + size];
        int count = 0;
        for (int k = 0; k < size; k++) {
            parent[k] = -1;
            seen[k] = k;
            if (count > MOST_ENTRIES) {
                throw new IllegalStateException("the program is too large and dense for a sparse factorisation");
            }
            if (count + k > found.length) {
                found = Arrays.copyOf(found, 2 * (count + k));
            }
            for (int p = start[k]; p < start[k + 1]; p++) {
                for (int i = index[p]; seen[i] != k; i = parent[i]) {
                    parent[i] = parent[i] < 0 ? k : parent[i];
                    seen[i] = k;
                    found[count++] = i;
                    columnStart[i + 1]++;
                }
            }
            Arrays.sort(found, rowStart[k], count);
            rowStart[k + 1] = count;
        }
        for (int k = 0; k < size; k++) {
            columnStart[k + 1] += columnStart[k];
        }
        rowColumn = found;
        columnRow = new int[count];
        factor = new double[count];
        inverse = new double[size];
        work = new double[size];
    }

    /** Factors with this diagonal. A pivot that rounding has robbed of its sign is replaced by one that has it. */
    void factor(double[] diagonal) {
        int[] filled = Arrays.copyOf(columnStart, size);
        for (int k = 0; k < size; k++) {
            for (int p = start[k]; p < start[k + 1]; p++) {
                work[index[p]] = value[p];
            }
            double pivot = diagonal[k];
            double magnitude = 0;
            for (int p = rowStart[k]; p < rowStart[k + 1]; p++) {
                int i = rowColumn[p];
                double entry = work[i];
                work[i] = 0;
                int end = filled[i]++;
                for (int q = columnStart[i]; q < end; q++) {
                    work[columnRow[q]] -= factor[q] * entry;
                }
                columnRow[end] = k;
                factor[end] = entry * inverse[i];
                pivot -= factor[end] * entry;
                magnitude += Math.abs(factor[end] * entry);
            }
            double sign = Math.signum(diagonal[k]);
            inverse[k] = sign / Math.max(Math.max(sign * pivot, Math.abs(diagonal[k])), 1e-15 * magnitude);
        }
    }

    /** Solves for the right-hand side, refining the answer against the matrix with this diagonal. */
    void solve(double[] diagonal, double[] right, double[] answer) {
        System.arraycopy(right, 0, answer, 0, size);
        substitute(answer);
        double last = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 4; round++) {
            for (int k = 0; k < size; k++) {
                double rest = right[k] - diagonal[k] * answer[k];
                for (int p = start[k]; p < start[k + 1]; p++) {
                    rest -= value[p] * answer[index[p]];
                    work[index[p]] -= value[p] * answer[k];
                }
                work[k] = rest;
            }
            double error = 0;
            for (int k = 0; k < size; k++) {
                error += Math.abs(work[k]);
            }
            if (!(error > 1e-10 && error < last / 4)) {
                break;
            }
            last = error;
            substitute(work);
            for (int k = 0; k < size; k++) {
                answer[k] += work[k];
            }
            if (error < 1e-5) {
                break;
            }
        }
        Arrays.fill(work, 0);
    }

    private void substitute(double[] x) {
        for (int i = 0; i < size; i++) {
            double known = x[i];
            for (int q = columnStart[i]; q < columnStart[i + 1]; q++) {
                x[columnRow[q]] -= factor[q] * known;
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            double sum = x[i] * inverse[i];
            for (int q = columnStart[i]; q < columnStart[i + 1]; q++) {
                sum -= factor[q] * x[columnRow[q]];
            }
            x[i] = sum;
        }
    }
}
