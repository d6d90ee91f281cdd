package dev.wend.planners.internal.steering;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The method of Levenberg (1944) and Marquardt (1963) with forward differences, for a few unknowns of about unit size.
 * A step δ solves (JᵀJ + λI)·δ = −Jᵀr, and the damping λ rises until the step lowers |r|².
 */
final class LevenbergMarquardt {
    private static final int MOST_STEPS = 25; // the guesses are close, so a fit that needs more will hardly hold
    private static final double NUDGE = 1e-7; // near the root of the machine's precision
    private static final double FIRST_DAMPING = 1e-2; // nearly Gauss–Newton, as the guesses are close
    private static final double MOST_DAMPING = 1e9; // beyond this a step moves nothing
    private static final int DAMPING_UP = 8; // more than it falls, so that a failure is not repeated at once
    private static final int DAMPING_DOWN = 5; // after a step that gains
    private static final double LEAST_GAIN = 1e-5; // a smaller relative gain counts as convergence

    private LevenbergMarquardt() {}

    /** Returns unknowns whose sum of squared residuals is no greater than that of the start. */
    static double[] minimise(UnaryOperator<double[]> function, double[] start) {
        return solve(function, start, 0);
    }

    /** Does the same, but stops once the residuals are within a distance of 0. */
    static double[] solve(UnaryOperator<double[]> function, double[] start, double enough) {
        double[] best = start;
        double[] residuals = function.apply(best);
        double damping = FIRST_DAMPING;
        for (int step = 0;
                step < MOST_STEPS && damping < MOST_DAMPING && dot(residuals, residuals) > enough * enough;
                step++) {
            double[][] columns = jacobian(function, best, residuals);
            double before = dot(residuals, residuals);
            for (; damping < MOST_DAMPING; damping *= DAMPING_UP) {
                double[] trial = step(columns, residuals, damping);
                for (int i = 0; i < trial.length; i++) {
                    trial[i] = best[i] - trial[i];
                }
                double[] after = Double.isFinite(dot(trial, trial)) ? function.apply(trial) : residuals;
                if (dot(after, after) < before) {
                    best = trial;
                    residuals = after;
                    damping /= DAMPING_DOWN;
                    break;
                }
            }
            if (dot(residuals, residuals) >= (1 - LEAST_GAIN) * before) {
                break;
            }
        }
        return best;
    }

    private static double[][] jacobian(UnaryOperator<double[]> function, double[] at, double[] residuals) {
        double[][] columns = new double[at.length][];
        for (int i = 0; i < at.length; i++) {
            double[] nudged = at.clone();
            nudged[i] += NUDGE;
            double[] column = function.apply(nudged);
            Arrays.setAll(column, row -> (column[row] - residuals[row]) / NUDGE);
            columns[i] = column;
        }
        return columns;
    }

    /** Solves the damped normal equations, which are positive definite and so need no pivoting. */
    private static double[] step(double[][] columns, double[] residuals, double damping) {
        int size = columns.length;
        double[][] rows = new double[size][size + 1];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= size; j++) {
                rows[i][j] = dot(columns[i], j < size ? columns[j] : residuals) + (i == j ? damping : 0);
            }
        }
        for (int pivot = 0; pivot < size; pivot++) {
            for (int i = 0; i < size; i++) {
                double factor = i == pivot ? 0 : rows[i][pivot] / rows[pivot][pivot];
                for (int j = pivot; j <= size; j++) {
                    rows[i][j] -= factor * rows[pivot][j];
                }
            }
        }
        double[] solution = new double[size];
        Arrays.setAll(solution, i -> rows[i][size] / rows[i][i]);
        return solution;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
