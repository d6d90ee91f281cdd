package dev.wend.solvers.internal.qp;

import java.util.Arrays;

/**
 * Minimises Σ ½zᵀHz + gᵀz under xₖ₊₁ = Fz + c, as in LQR. Going backwards, H + FᵀPₖ₊₁F with its controls eliminated is
 * the cost-to-go Pₖ.
 *
 * <p>A stage's variables z are its states and then its controls. The caller fills the lower triangles of {@link
 * #matrix}, calls {@link #factor}, and then {@link #solve} for each right-hand side.
 */
final class RiccatiRecursion {
    private static final double LEAST_PIVOT = 1e-12; // Smaller is rounding: that control is held still.

    private final int stages;
    private final int states;
    private final int width;
    private final int fixed;
    private final double[] dynamics;
    private final double[] transposed;
    private final double[] product;
    private final double[] slope;

    /** Each stage's Hessian; after factoring, its eliminated controls and the cost-to-go of its states. */
    final double[] matrix;

    RiccatiRecursion(int stages, int states, int width, int fixed, double[] dynamics) {
        this.stages = stages;
        this.states = states;
        this.width = width;
        this.fixed = fixed;
        this.dynamics = dynamics;
        matrix = new double[(stages + 1) * width * width];
        transposed = new double[dynamics.length];
        product = new double[states * width];
        slope = new double[states];
    }

    void factor() {
        for (int k = stages - 1; k >= 0; k--) {
            addCostToGo(k);
            int m = k * width * width;
            for (int j = width - 1; j >= (k == 0 ? fixed : states); j--) {
                int pivotRow = m + j * width;
                if (!(matrix[pivotRow + j] > LEAST_PIVOT)) {
                    matrix[pivotRow + j] = 1 / LEAST_PIVOT;
                }
                double inverse = 1 / matrix[pivotRow + j];
                for (int i = 0; i < j; i++) {
                    double factor = matrix[pivotRow + i] * inverse;
                    for (int c = 0; c <= i; c++) {
                        matrix[m + i * width + c] -= factor * matrix[pivotRow + c];
                    }
                }
            }
            mirror(matrix, m, states);
        }
    }

    /** Copies the lower triangle of the leading block of the stage's matrix at {@code m} to its upper one. */
    void mirror(double[] matrices, int m, int size) {
        for (int i = 1; i < size; i++) {
            for (int c = 0; c < i; c++) {
                matrices[m + c * width + i] = matrices[m + i * width + c];
            }
        }
    }

    private void addCostToGo(int k) {
        int m = k * width * width;
        int next = m + width * width;
        int f = k * states * width;
        if (k == stages - 1) {
            mirror(matrix, next, states);
        }
        Arrays.fill(product, 0);
        for (int i = 0; i < states; i++) {
            addProduct(product, i * width, width, matrix, next + i * width, states, dynamics, f, width);
        }
        for (int i = 0; i < width; i++) {
            addProduct(matrix, m + i * width, i + 1, transposed, f + i * states, states, product, 0, width);
        }
    }

    /** Takes note of the dynamics, which must then stay as they are until the last {@link #solve}. */
    void readDynamics() {
        for (int f = 0; f < dynamics.length; f += states * width) {
            for (int j = 0; j < states; j++) {
                for (int i = 0; i < width; i++) {
                    transposed[f + i * states + j] = dynamics[f + j * width + i];
                }
            }
        }
    }

    /** Adds the states that the variables of stage k in {@code from} lead to, without the constant. */
    void advance(int k, double[] from, double[] into, int to) {
        addProduct(into, to, states, from, k * width, width, transposed, k * states * width, states);
    }

    /**
     * Finds the minimiser whose fixed first states are 0.
     *
     * @param gradient each stage's linear cost; overwritten with the slopes of the cost-to-go
     * @param offset the constant of each stage's dynamics
     */
    void solve(double[] gradient, double[] offset, double[] step) {
        for (int k = stages - 1; k >= 0; k--) {
            int z = k * width;
            int f = k * states * width;
            slopeAt(k + 1, gradient, offset, k * states, slope, 0);
            addProduct(gradient, z, width, slope, 0, states, dynamics, f, width);
            for (int j = width - 1; j >= (k == 0 ? fixed : states); j--) {
                int pivotRow = (z + j) * width;
                double factor = gradient[z + j] / matrix[pivotRow + j];
                for (int i = 0; i < j; i++) {
                    gradient[z + i] -= factor * matrix[pivotRow + i];
                }
            }
        }
        for (int k = 0; k < stages; k++) {
            int z = k * width;
            for (int j = k == 0 ? fixed : states; j < width; j++) {
                int pivotRow = (z + j) * width;
                double sum = gradient[z + j];
                for (int i = 0; i < j; i++) {
                    sum += matrix[pivotRow + i] * step[z + i];
                }
                step[z + j] = -sum / matrix[pivotRow + j];
            }
            System.arraycopy(offset, k * states, step, z + width, states);
            advance(k, step, step, z + width);
        }
    }

    /** Writes the gradient of stage k's cost-to-go at the states that begin at {@code at[from]}. */
    void slopeAt(int k, double[] gradient, double[] at, int from, double[] into, int to) {
        System.arraycopy(gradient, k * width, into, to, states);
        addProduct(into, to, states, at, from, states, matrix, k * width * width, width);
    }

    /**
     * Adds to {@code length} entries of {@code into} the sum of {@code count} rows, each times its weight. The rows
     * begin {@code stride} apart, and are taken three at a time, since short loops cost most.
     */
    static void addProduct(
            double[] into,
            int to,
            int length,
            double[] weights,
            int from,
            int count,
            double[] rows,
            int first,
            int stride) {
        int j = 0;
        int row = first;
        for (; j + 2 < count; j += 3, row += 3 * stride) {
            double a = weights[from + j];
            double b = weights[from + j + 1];
            double c = weights[from + j + 2];
            for (int i = 0; i < length; i++) {
                into[to + i] += a * rows[row + i] + b * rows[row + stride + i] + c * rows[row + 2 * stride + i];
            }
        }
        if (j < count) {
            double a = weights[from + j];
            double b = j + 1 < count ? weights[from + j + 1] : 0;
            int second = j + 1 < count ? row + stride : row;
            for (int i = 0; i < length; i++) {
                into[to + i] += a * rows[row + i] + b * rows[second + i];
            }
        }
    }
}
