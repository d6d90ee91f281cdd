package dev.wend.solvers.internal.general;

import dev.wend.model.Deadline;
import dev.wend.model.internal.math.Numbers;
import java.util.function.Function;

/** The answer to the continuous relaxation of a program within a box. */
final class NodeRelaxation {
    private static final double FEASIBLE = 1e-9; // Well within Program.TOLERANCE, to allow for the scaling.
    private static final int MOST_ITERATIONS = 100; // Beyond this, other units help more than patience.

    /** The method has stalled after this many iterations in which complementarity was no longer what it lacked. */
    private static final int IDLE = 8;

    /** At a degenerate optimum, the multipliers that spoil the bound fall only as the root of complementarity. */
    private static final int IDLE_UNPROVED = 30;

    /** Proved, whether or not the method converged; positive infinity if no point of the box meets the rows. */
    final double bound;
    /** The last point, within the box. It is the optimum only if the method converged. */
    final double[] values;
    /** Moving variable j off the bound that {@code reduced[j]} favours raises {@link #bound} at that rate. */
    final double[] reduced;

    final boolean meetsRows;

    /** Whether the method ended with an answer, or had no time left to look for one. */
    private final boolean settled;

    private NodeRelaxation(double bound, double[] values, double[] reduced, boolean meetsRows, boolean settled) {
        this.bound = bound;
        this.values = values;
        this.reduced = reduced;
        this.meetsRows = meetsRows;
        this.settled = settled;
    }

    /**
     * Solves to a relative accuracy, or until the bound reaches the cutoff. The box has been propagated. No one scaling
     * suits every program, so where the method stalls it starts again in other units.
     */
    static NodeRelaxation solve(RowMatrix matrix, VariableBox box, double cutoff, double accuracy, Deadline deadline) {
        Function<MatrixScaling, NodeRelaxation> whole =
                units -> attempt(matrix, box, units, true, cutoff, accuracy, deadline);
        NodeRelaxation first = whole.apply(matrix.equilibrated);
        if (first.settled) {
            return first;
        }
        MatrixScaling geometric = MatrixScaling.geometric(matrix, box);
        NodeRelaxation second = first.joined(whole.apply(geometric));
        if (second.settled) {
            return second;
        }
        if (!second.meetsRows) {
            // A cost that falls without end draws the method away from a proof that the rows cannot be met.
            Function<MatrixScaling, NodeRelaxation> rows = units ->
                    attempt(matrix, box, units, false, Double.POSITIVE_INFINITY, ContinuousPart.EXACT, deadline);
            NodeRelaxation bare = rows.apply(geometric);
            bare = bare.settled ? bare : rows.apply(matrix.equilibrated);
            if (!bare.meetsRows) {
                return bare.bound == Double.POSITIVE_INFINITY ? bare : second;
            }
            second = new NodeRelaxation(second.bound, bare.values, second.reduced, true, false);
        }
        return second.joined(whole.apply(geometric.around(matrix, box, second.values)));
    }

    /** Returns the better bound of two attempts, with the later one's point unless that is the less sure. */
    private NodeRelaxation joined(NodeRelaxation later) {
        NodeRelaxation stronger = later.bound >= bound ? later : this;
        NodeRelaxation surer = later.settled || later.meetsRows || !meetsRows ? later : this;
        return new NodeRelaxation(stronger.bound, surer.values, stronger.reduced, surer.meetsRows, later.settled);
    }

    /** Without the costs it only looks for a point, and the bound says nothing unless it is positive infinity. */
    private static NodeRelaxation attempt(
            RowMatrix matrix,
            VariableBox box,
            MatrixScaling scaling,
            boolean costs,
            double cutoff,
            double accuracy,
            Deadline deadline) {
        Subproblem problem = new Subproblem(matrix, box, scaling, costs);
        double[] values = box.lower.clone();
        double[] reduced = new double[matrix.columns];
        if (problem.contradictory) {
            return new NodeRelaxation(Double.POSITIVE_INFINITY, values, reduced, false, true);
        }
        SparseInteriorPoint method = new SparseInteriorPoint(problem);
        DualCertificate certificate = new DualCertificate(problem);
        double scale = problem.objectiveScale;
        double bound = Double.NEGATIVE_INFINITY;
        double[] point = method.point.clone();
        double pointError = Double.POSITIVE_INFINITY;
        int idle = 0;
        boolean converged = false;
        for (int iteration = 0;
                iteration < MOST_ITERATIONS
                        && idle < (pointError <= FEASIBLE && !Double.isFinite(bound) ? IDLE_UNPROVED : IDLE);
                iteration++) {
            double proved = certificate.bound(method.multipliers, method.point) / scale;
            if (proved > bound && Double.isFinite(proved)) {
                bound = proved;
                for (int k = 0; k < problem.size; k++) {
                    int j = problem.origin[k];
                    if (!problem.isRow[k]) {
                        reduced[j] = certificate.reduced[k] / scaling.column[j] / scale;
                    }
                }
            }
            double error = method.infeasibility();
            double objective = method.objective() / scale;
            if (bound >= cutoff || !Double.isFinite(error + objective)) {
                break;
            }
            if (error <= Math.max(pointError, FEASIBLE)) {
                System.arraycopy(method.point, 0, point, 0, point.length);
                pointError = error;
            }
            double wanted = accuracy * Math.abs(objective) + 1e-10 * Math.min(1, 1 / scale);
            converged = error <= Math.max(FEASIBLE, accuracy / 100) && objective - bound <= wanted;
            if (converged || deadline.hasPassed()) {
                break;
            }
            if (error > FEASIBLE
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
                double value = Double.isFinite(point[k]) ? point[k] * scaling.column[j] : 0;
                values[j] = Numbers.clamp(value, box.lower[j], box.upper[j]);
            }
        }
        boolean settled = converged || bound >= cutoff || deadline.hasPassed();
        return new NodeRelaxation(bound, values, reduced, pointError <= 1e-6 && bound < cutoff, settled);
    }
}
