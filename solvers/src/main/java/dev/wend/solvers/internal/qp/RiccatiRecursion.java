package dev.wend.solvers.internal.qp;

import java.util.Arrays;

/**
 * Solves an equality-constrained quadratic program over a chain of stages by a Riccati recursion.
 *
 * <p>A stage's variables are its states and then its controls. The caller fills the lower triangles of {@link #matrix},
 * calls {@link #factor}, and then {@link #solve} for each right-hand side.
 */
final class RiccatiRecursion {
    private static final double LEAST_PIVOT = 1e-12;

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
            for (int i = 1; i < states; i++) {
                for (int c = 0; c < i; c++) {
                    matrix[m + c * width + i] = matrix[m + i * width + c];
                }
            }
        }
    }

    private void addCostToGo(int k) {
        int m = k * width * width;
        int next = m + width * width;
        int f = k * states * width;
        if (k == stages - 1) {
            for (int i = 1; i < states; i++) {
                for (int c = 0; c < i; c++) {
                    matrix[next + c * width + i] = matrix[next + i * width + c];
                }
            }
        }
        Arrays.fill(product, 0);
        for (int i = 0; i < states; i++) {
            SmallProduct.add(product, i * width, width, matrix, next + i * width, states, dynamics, f, width);
        }
        for (int i = 0; i < width; i++) {
            SmallProduct.add(matrix, m + i * width, i + 1, transposed, f + i * states, states, product, 0, width);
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
        SmallProduct.add(into, to, states, from, k * width, width, transposed, k * states * width, states);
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
            SmallProduct.add(gradient, z, width, slope, 0, states, dynamics, f, width);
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
        SmallProduct.add(into, to, states, at, from, states, matrix, k * width * width, width);
    }
}
