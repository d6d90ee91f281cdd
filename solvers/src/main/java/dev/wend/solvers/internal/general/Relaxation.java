package dev.wend.solvers.internal.general;

import dev.wend.model.Deadline;
import dev.wend.model.internal.Numbers;

/** The answer to the continuous relaxation of a program within a box. */
final class Relaxation {
    private static final int MOST_ITERATIONS = 100;

    /** Proved, whether or not the method converged; positive infinity if no point of the box meets the rows. */
    final double bound;
    /** The last point, within the box. It is the optimum only if the method converged. */
    final double[] values;
    /** Moving variable j off the bound that {@code reduced[j]} favours raises {@link #bound} at that rate. */
    final double[] reduced;

    final boolean meetsRows;

    private Relaxation(double bound, double[] values, double[] reduced, boolean meetsRows) {
        this.bound = bound;
        this.values = values;
        this.reduced = reduced;
        this.meetsRows = meetsRows;
    }

    /** Solves to a relative accuracy, or until the bound reaches the cutoff. The box has been propagated. */
    static Relaxation solve(Matrix matrix, Box box, double cutoff, double accuracy, Deadline deadline) {
        Subproblem problem = new Subproblem(matrix, box);
        double[] values = box.lower.clone();
        double[] reduced = new double[matrix.columns];
        if (problem.contradictory) {
            return new Relaxation(Double.POSITIVE_INFINITY, values, reduced, false);
        }
        InteriorPoint method = new InteriorPoint(problem);
        Certificate certificate = new Certificate(problem);
        double scale = problem.objectiveScale;
        double bound = Double.NEGATIVE_INFINITY;
        double[] point = method.point.clone();
        double pointError = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS && idle < 8; iteration++) {
            double proved = certificate.bound(method.multipliers, method.point) / scale;
            if (proved > bound && Double.isFinite(proved)) {
                bound = proved;
                for (int k = 0; k < problem.size; k++) {
                    int j = problem.origin[k];
                    if (!problem.isRow[k]) {
                        reduced[j] = certificate.reduced[k] / matrix.columnScale[j] / scale;
                    }
                }
            }
            double error = method.infeasibility();
            double objective = method.objective() / scale;
            if (bound >= cutoff || !Double.isFinite(error + objective)) {
                break;
            }
            if (error <= Math.max(pointError, 1e-9)) {
                System.arraycopy(method.point, 0, point, 0, point.length);
                pointError = error;
            }
            double wanted = accuracy * Math.abs(objective) + 1e-10 * Math.min(1, 1 / scale);
            if ((error <= Math.max(1e-9, accuracy / 100) && objective - bound <= wanted) || deadline.hasPassed()) {
                break;
            }
            if (error > 1e-9
                    && iteration > 2
                    && (certificate.refutes(method.multipliers, method.point)
                            || certificate.refutes(method.direction, method.point))) {
                bound = Double.POSITIVE_INFINITY;
                break;
            }
            idle += iteration > 0 && method.complementarity() / scale < 1e-3 * wanted ? 1 : 0;
            method.iterate();
        }
        for (int k = 0; k < problem.size; k++) {
            int j = problem.origin[k];
            if (!problem.isRow[k]) {
                double value = Double.isFinite(point[k]) ? point[k] * matrix.columnScale[j] : 0;
                values[j] = Numbers.clamp(value, box.lower[j], box.upper[j]);
            }
        }
        return new Relaxation(bound, values, reduced, pointError <= 1e-6 && bound < cutoff);
    }
}
