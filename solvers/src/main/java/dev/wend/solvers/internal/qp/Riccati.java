package dev.wend.solvers.internal.qp;

/**
 * Solves an equality-constrained quadratic program over a chain of stages by a Riccati recursion.
 *
 * <p>A stage's variables are its states and then its controls. The caller fills the lower triangles of {@link #matrix},
 * calls {@link #factor}, and then {@link #solve} for each right-hand side.
 */
final class Riccati {
    private static final double LEAST_PIVOT = 1e-12;

    private final int stages;
    private final int states;
    private final int width;
    private final int fixed;
    private final double[] dynamics;
    private final double[] product;
    private final double[] slope;

    /** Each stage's Hessian; after factoring, its eliminated controls and the cost-to-go of its states. */
    final double[] matrix;

    Riccati(int stages, int states, int width, int fixed, double[] dynamics) {
        this.stages = stages;
        this.states = states;
        this.width = width;
        this.fixed = fixed;
        this.dynamics = dynamics;
        matrix = new double[(stages + 1) * width * width];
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
        for (int i = 0; i < states; i++) {
            for (int c = 0; c < width; c++) {
                double sum = 0;
                for (int j = 0; j < states; j++) {
                    sum += matrix[next + i * width + j] * dynamics[f + j * width + c];
                }
                product[i * width + c] = sum;
            }
        }
        for (int j = 0; j < states; j++) {
            for (int i = 0; i < width; i++) {
                double entry = dynamics[f + j * width + i];
                if (entry != 0) {
                    for (int c = 0; c <= i; c++) {
                        matrix[m + i * width + c] += entry * product[j * width + c];
                    }
                }
            }
        }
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
            for (int j = 0; j < states; j++) {
                for (int c = 0; c < width; c++) {
                    gradient[z + c] += dynamics[f + j * width + c] * slope[j];
                }
            }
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
            for (int j = 0; j < states; j++) {
                double sum = offset[k * states + j];
                for (int c = 0; c < width; c++) {
                    sum += dynamics[(k * states + j) * width + c] * step[z + c];
                }
                step[z + width + j] = sum;
            }
        }
    }

    /** Writes the gradient of stage k's cost-to-go at the states that begin at {@code at[from]}. */
    void slopeAt(int k, double[] gradient, double[] at, int from, double[] into, int to) {
        for (int i = 0; i < states; i++) {
            double sum = gradient[k * width + i];
            for (int j = 0; j < states; j++) {
                sum += matrix[(k * width + i) * width + j] * at[from + j];
            }
            into[to + i] = sum;
        }
    }
}
