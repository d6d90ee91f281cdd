package dev.wend.solvers.internal.qp;

import java.util.Arrays;

/**
 * Mehrotra's predictor–corrector method for a {@link StageQp}.
 *
 * <p>A row reads aᵀz + slack − excess = limit. The slack's multiplier is {@code dual}, and the excess's is the row's
 * weight minus that. Both are eliminated from the Newton system, which leaves a Riccati recursion.
 */
final class InteriorPoint {
    private static final int MOST_ITERATIONS = 60;
    private static final double TO_BOUNDARY = 0.995;
    private static final double RESTART = 300;
    private static final double WARM = 1e-2;

    /** Caps the stiffness of an active row, so that the recursion keeps its digits. */
    private static final double COMPLIANCE = 1e-10;

    private final StageQp qp;
    private final Riccati riccati;
    private final double[] base;
    private final double[] gradient;
    private final double[] offset;
    private final double[] step;

    final double[] point;
    final double[] costates;
    double[] dual = new double[0];

    private double[] slack = dual;
    private double[] excess = dual;
    private double[] stiffness = dual;
    private double[] residual = dual;
    private double[] slackAim = dual;
    private double[] excessAim = dual;
    private double[] dualStep = dual;
    private double[] slackStep = dual;
    private double[] excessStep = dual;

    InteriorPoint(StageQp qp, Riccati riccati) {
        this.qp = qp;
        this.riccati = riccati;
        point = new double[qp.gradient.length];
        base = new double[point.length];
        gradient = new double[point.length];
        step = new double[point.length];
        offset = new double[qp.offset.length];
        costates = new double[qp.offset.length];
    }

    /** Begins at the program's start, or if {@code warm} at the last solution, which must have had the same rows. */
    boolean run(double scale, double accuracy, int restarts, boolean warm) {
        if (!warm) {
            System.arraycopy(qp.start, 0, point, 0, point.length);
        }
        begin(warm ? WARM * scale : scale, warm);
        double barrier = warm ? scale / RESTART : scale;
        int crawling = 0;
        int rows = qp.rows;
        double infeasibility = 1;
        boolean converged = false;
        for (int iteration = 0; iteration < MOST_ITERATIONS && !converged; iteration++) {
            double gap = linearise();
            double wanted = accuracy + StageQp.PENALTY_ACCURACY * penalty() / 2;
            for (int r = 0; r < rows; r++) {
                slackAim[r] = -slack[r];
                excessAim[r] = -excess[r];
            }
            double length = Math.min(1, direction());
            double shrink = rows == 0 ? 0 : gapAfter(length) / gap;
            double target = Math.max(shrink * shrink * shrink * gap, 0.1 * wanted) / (2 * Math.max(rows, 1));
            // After a short predictor step its second-order term misleads, so it is damped.
            double trust = length < 0.3 ? length : 1;
            for (int r = 0; r < rows; r++) {
                slackAim[r] = (target - trust * slackStep[r] * dualStep[r]) / dual[r] - slack[r];
                excessAim[r] = (target + trust * excessStep[r] * dualStep[r]) / (qp.rowWeight[r] - dual[r]) - excess[r];
            }
            length = Math.min(1, TO_BOUNDARY * direction());
            if (!(length > 1e-12)) {
                break;
            }
            infeasibility *= 1 - length;
            converged = gapAfter(length) <= wanted && infeasibility < 1e-8;
            advance(length);
            // Short steps far from feasibility mean that the multipliers must grow beyond the barrier's scale.
            crawling = length < 0.15 && infeasibility > 1e-3 ? crawling + 1 : 0;
            if (crawling == 3 && restarts == 0) {
                break;
            } else if (crawling == 3 && barrier < scale * Math.pow(RESTART, restarts)) {
                barrier *= RESTART;
                begin(barrier, false);
                infeasibility = 1;
                crawling = 0;
            }
        }
        readCostates(costates);
        return converged;
    }

    /** Solves the last Newton system for a change of the dynamics' constants alone. */
    void respond(double[] shift, double[] into) {
        Arrays.fill(gradient, 0);
        riccati.solve(gradient, shift, step);
        readCostates(into);
    }

    private void readCostates(double[] into) {
        for (int k = 0; k < qp.stages; k++) {
            riccati.slopeAt(k + 1, gradient, step, (k + 1) * qp.width, into, k * qp.states);
        }
    }

    private void begin(double scale, boolean warm) {
        if (dual.length < qp.rows) {
            int size = qp.rowLimit.length;
            dual = new double[size];
            slack = new double[size];
            excess = new double[size];
            stiffness = new double[size];
            residual = new double[size];
            slackAim = new double[size];
            excessAim = new double[size];
            dualStep = new double[size];
            slackStep = new double[size];
            excessStep = new double[size];
        }
        double least = Math.min(0.1 * Math.sqrt(scale), 0.3);
        for (int r = 0; r < qp.rows; r++) {
            slack[r] = Math.max(Math.abs(qp.rowLimit[r] - qp.rowProduct(r, point)), least);
            dual[r] = Math.min(Math.max(scale / slack[r], warm ? dual[r] : 0), qp.rowWeight[r] / 2);
            excess[r] = scale / (qp.rowWeight[r] - dual[r]);
            slack[r] = scale / dual[r];
        }
    }

    /** Builds and factors the Newton system at the present point, and returns the duality gap. */
    private double linearise() {
        int width = qp.width;
        double[] matrix = riccati.matrix;
        System.arraycopy(qp.hessian, 0, matrix, 0, matrix.length);
        System.arraycopy(qp.gradient, 0, base, 0, base.length);
        for (int z = 0; z < point.length; z += width) {
            for (int i = 0; i < width; i++) {
                int row = (z + i) * width;
                double sum = matrix[row + i] * point[z + i];
                for (int j = 0; j < i; j++) {
                    sum += matrix[row + j] * point[z + j];
                    base[z + j] += matrix[row + j] * point[z + i];
                }
                base[z + i] += sum;
            }
        }
        for (int k = 0; k < qp.stages; k++) {
            for (int i = 0; i < qp.states; i++) {
                int state = k * qp.states + i;
                double sum = qp.offset[state] - point[(k + 1) * width + i];
                for (int j = 0; j < width; j++) {
                    sum += qp.dynamics[state * width + j] * point[k * width + j];
                }
                offset[state] = sum;
            }
        }
        double gap = 0;
        int[] column = qp.column;
        double[] coefficient = qp.coefficient;
        for (int r = 0; r < qp.rows; r++) {
            double spare = qp.rowWeight[r] - dual[r];
            gap += slack[r] * dual[r] + excess[r] * spare;
            stiffness[r] = 1 / (slack[r] / dual[r] + excess[r] / spare + COMPLIANCE);
            residual[r] = qp.rowProduct(r, point) + slack[r] - excess[r] - qp.rowLimit[r];
            int first = qp.rowStart[r];
            int shift = qp.rowStage[r] * width;
            for (int a = first; a < qp.rowStart[r + 1]; a++) {
                double scaled = stiffness[r] * coefficient[a];
                int row = column[a] * width - shift;
                for (int b = first; b <= a; b++) {
                    matrix[row + column[b]] += scaled * coefficient[b];
                }
            }
        }
        riccati.factor();
        return gap;
    }

    /** Solves for the present aims, and returns the longest step that keeps everything positive. */
    private double direction() {
        System.arraycopy(base, 0, gradient, 0, base.length);
        for (int r = 0; r < qp.rows; r++) {
            dualStep[r] = stiffness[r] * (residual[r] + slackAim[r] - excessAim[r]);
            double force = dual[r] + dualStep[r];
            for (int a = qp.rowStart[r]; a < qp.rowStart[r + 1]; a++) {
                gradient[qp.column[a]] += force * qp.coefficient[a];
            }
        }
        riccati.solve(gradient, offset, step);
        double steepest = 1e-9;
        for (int r = 0; r < qp.rows; r++) {
            dualStep[r] += stiffness[r] * qp.rowProduct(r, step);
            double dualShare = dualStep[r] / dual[r];
            double spareShare = dualStep[r] / (qp.rowWeight[r] - dual[r]);
            slackStep[r] = slackAim[r] - slack[r] * dualShare;
            excessStep[r] = excessAim[r] + excess[r] * spareShare;
            if (-dualShare > steepest) {
                steepest = -dualShare;
            }
            if (spareShare > steepest) {
                steepest = spareShare;
            }
            if (-slackStep[r] > steepest * slack[r]) {
                steepest = -slackStep[r] / slack[r];
            }
            if (-excessStep[r] > steepest * excess[r]) {
                steepest = -excessStep[r] / excess[r];
            }
        }
        return Double.isFinite(step[qp.stages * qp.width]) ? 1 / steepest : 0;
    }

    /** Returns about what the broken rows cost; where that is large, the last digits of the cost do not matter. */
    private double penalty() {
        double penalty = 0;
        for (int r = 0; r < qp.rows; r++) {
            penalty += excess[r] * dual[r];
        }
        return penalty;
    }

    private double gapAfter(double length) {
        double gap = 0;
        for (int r = 0; r < qp.rows; r++) {
            double next = dual[r] + length * dualStep[r];
            gap += (slack[r] + length * slackStep[r]) * next
                    + (excess[r] + length * excessStep[r]) * (qp.rowWeight[r] - next);
        }
        return gap;
    }

    private void advance(double length) {
        for (int i = 0; i < point.length; i++) {
            point[i] += length * step[i];
        }
        for (int r = 0; r < qp.rows; r++) {
            dual[r] = Math.min(dual[r] + length * dualStep[r], qp.rowWeight[r] * (1 - 1e-15));
            slack[r] += length * slackStep[r];
            excess[r] += length * excessStep[r];
        }
    }
}
