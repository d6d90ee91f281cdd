package dev.wend.solvers.internal.qp;

import java.util.Arrays;

/**
 * Mehrotra's predictor–corrector method (1992) for a {@link StageQp}.
 *
 * <p>A row reads aᵀz + slack − excess = limit. The slack's multiplier is {@code dual}, and the excess's is the row's
 * weight minus that. Both are eliminated from the Newton system, which leaves a Riccati recursion (Rao, Wright and
 * Rawlings, 1998).
 */
final class StageInteriorPoint {
    private static final double SHORT_PREDICTOR = 0.3; // Below this length the corrector is damped.
    private static final double CRAWL = 0.15; // Steps this short would use up the iterations.
    private static final int MOST_ITERATIONS = 60; // Limits the time on a hard program, restarts included.
    private static final double TO_BOUNDARY = 0.995; // Of the longest step, so that the point stays interior.
    private static final double RESTART = 300; // By this factor the barrier rises when the steps crawl.
    private static final double WARM_BARRIER = 1e-2; // Low enough to stay near the last solution.

    /** Caps the stiffness of an active row, so that the recursion keeps its digits. */
    private static final double COMPLIANCE = 1e-10;

    /** How a solve begins and ends. */
    enum Manner {
        PATIENT,
        /** Content with less feasibility. */
        ROUGH,
        /** From the last solution, which must have had the same rows. */
        WARM,
        /** Gives up instead of beginning again with a higher barrier. */
        HASTY
    }

    private final StageQp qp;
    private final StageRows rows;
    private final RiccatiRecursion riccati;
    private final double[] base;
    private final double[] gradient;
    private final double[] offset;
    private final double[] step;

    final double[] point;
    final double[] costates;
    double[] dual = new double[0];

    /** Each row's product with the point. */
    double[] product = dual;

    private double[] slack = dual;
    private double[] excess = dual;
    private double[] overDual = dual;
    private double[] overSpare = dual;
    private double[] stiffness = dual;
    private double[] force = dual;
    private double[] productStep = dual;
    private double[] dualStep = dual;
    private double[] slackStep = dual;
    private double[] excessStep = dual;

    /** The duality gap, and its first and second coefficient as a polynomial in the length of the step. */
    private double gap;

    private double gapSlope;
    private double gapCurvature;

    /** About what the broken rows cost; where that is large, the last digits of the cost do not matter. */
    private double penalty;

    StageInteriorPoint(StageQp qp, RiccatiRecursion riccati) {
        this.qp = qp;
        this.riccati = riccati;
        rows = qp.rows;
        point = new double[qp.gradient.length];
        base = new double[point.length];
        gradient = new double[point.length];
        step = new double[point.length];
        offset = new double[qp.offset.length];
        costates = new double[qp.offset.length];
    }

    boolean run(double scale, double accuracy, Manner manner) {
        boolean warm = manner == Manner.WARM;
        if (!warm) {
            System.arraycopy(qp.start, 0, point, 0, point.length);
        }
        riccati.readDynamics();
        for (int k = 0; k <= qp.stages; k++) {
            riccati.mirror(qp.hessian, k * qp.width * qp.width, qp.width);
        }
        begin(warm ? WARM_BARRIER * scale : scale, warm);
        double barrier = warm ? scale / RESTART : scale;
        int crawling = 0;
        double infeasibility = 1;
        boolean converged = false;
        for (int iteration = 0; iteration < MOST_ITERATIONS && !converged; iteration++) {
            linearise();
            double wanted = accuracy + StageQp.PENALTY_ACCURACY * penalty / 2;
            double length = Math.min(1, direction());
            double shrink = rows.count == 0 ? 0 : gapAfter(length) / gap;
            double target = Math.max(shrink * shrink * shrink * gap, 0.1 * wanted) / (2 * Math.max(rows.count, 1));
            // After a short predictor step its second-order term misleads, so it is damped.
            correct(target, length < SHORT_PREDICTOR ? length : 1);
            length = Math.min(1, TO_BOUNDARY * direction());
            if (!(length > 1e-12)) {
                break;
            }
            infeasibility *= 1 - length;
            converged = gapAfter(length) <= wanted && infeasibility < (manner == Manner.ROUGH ? 1e-3 : 1e-8);
            advance(length);
            // Short steps far from feasibility mean that the multipliers must grow beyond the barrier's scale.
            crawling = length < CRAWL && infeasibility > 1e-3 ? crawling + 1 : 0;
            if (crawling == 3 && manner == Manner.HASTY) {
                break;
            } else if (crawling == 3 && barrier < scale * RESTART * RESTART) {
                barrier *= RESTART;
                begin(barrier, false);
                infeasibility = 1;
                crawling = 0;
            }
        }
        rows.multiply(point, product);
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
        if (dual.length < rows.count) {
            int size = rows.limit.length;
            dual = new double[size];
            product = new double[size];
            slack = new double[size];
            excess = new double[size];
            overDual = new double[size];
            overSpare = new double[size];
            stiffness = new double[size];
            force = new double[size];
            productStep = new double[size];
            dualStep = new double[size];
            slackStep = new double[size];
            excessStep = new double[size];
        }
        rows.multiply(point, product);
        double least = Math.min(0.1 * Math.sqrt(scale), 0.3);
        for (int r = 0; r < rows.count; r++) {
            double room = Math.max(Math.abs(rows.limit[r] - product[r]), least);
            dual[r] = Math.min(Math.max(scale / room, warm ? dual[r] : 0), rows.weight[r] / 2);
            excess[r] = scale / (rows.weight[r] - dual[r]);
            slack[r] = scale / dual[r];
        }
    }

    /** Builds and factors the Newton system at the present point, and aims the predictor. */
    private void linearise() {
        int width = qp.width;
        System.arraycopy(qp.hessian, 0, riccati.matrix, 0, qp.hessian.length);
        System.arraycopy(qp.gradient, 0, base, 0, base.length);
        for (int z = 0; z < point.length; z += width) {
            RiccatiRecursion.addProduct(base, z, width, point, z, width, qp.hessian, z * width, width);
        }
        for (int k = 0; k < qp.stages; k++) {
            for (int i = 0; i < qp.states; i++) {
                offset[k * qp.states + i] = qp.offset[k * qp.states + i] - point[(k + 1) * width + i];
            }
            riccati.advance(k, point, offset, k * qp.states);
        }
        predict();
        rows.addSquaresTo(riccati.matrix, stiffness);
        riccati.factor();
    }

    /** Aims every slack and excess at 0. Until {@link #direction}, the steps hold their aims. */
    private void predict() {
        double sum = 0;
        double paid = 0;
        for (int r = 0; r < rows.count; r++) {
            double spare = rows.weight[r] - dual[r];
            sum += slack[r] * dual[r] + excess[r] * spare;
            paid += excess[r] * dual[r];
            overDual[r] = 1 / dual[r];
            overSpare[r] = 1 / spare;
            stiffness[r] = 1 / (slack[r] * overDual[r] + excess[r] * overSpare[r] + COMPLIANCE);
            slackStep[r] = -slack[r];
            excessStep[r] = -excess[r];
            dualStep[r] = stiffness[r] * (product[r] - rows.limit[r]);
            force[r] = dual[r] + dualStep[r];
        }
        gap = sum;
        penalty = paid;
    }

    /** Aims each product of a slack or an excess and its multiplier at the target. */
    private void correct(double target, double trust) {
        for (int r = 0; r < rows.count; r++) {
            double change = trust * dualStep[r];
            double slackAim = (target - slackStep[r] * change) * overDual[r];
            double excessAim = (target + excessStep[r] * change) * overSpare[r];
            slackStep[r] = slackAim - slack[r];
            excessStep[r] = excessAim - excess[r];
            dualStep[r] = stiffness[r] * (product[r] - rows.limit[r] + slackAim - excessAim);
            force[r] = dual[r] + dualStep[r];
        }
    }

    /** Solves for the present aims, and returns the longest step that keeps everything positive. */
    private double direction() {
        System.arraycopy(base, 0, gradient, 0, base.length);
        rows.addTo(gradient, force);
        riccati.solve(gradient, offset, step);
        rows.multiply(step, productStep);
        double steepest = 1e-9;
        double slope = 0;
        double curvature = 0;
        for (int r = 0; r < rows.count; r++) {
            double change = dualStep[r] + stiffness[r] * productStep[r];
            double dualShare = change * overDual[r];
            double spareShare = change * overSpare[r];
            double slackChange = slackStep[r] - slack[r] * dualShare;
            double excessChange = excessStep[r] + excess[r] * spareShare;
            slope += slackStep[r] * dual[r] + excessStep[r] * (rows.weight[r] - dual[r]);
            curvature += change * (slackChange - excessChange);
            dualStep[r] = change;
            slackStep[r] = slackChange;
            excessStep[r] = excessChange;
            if (-dualShare > steepest) {
                steepest = -dualShare;
            }
            if (spareShare > steepest) {
                steepest = spareShare;
            }
            if (-slackChange > steepest * slack[r]) {
                steepest = -slackChange / slack[r];
            }
            if (-excessChange > steepest * excess[r]) {
                steepest = -excessChange / excess[r];
            }
        }
        gapSlope = slope;
        gapCurvature = curvature;
        return Double.isFinite(step[qp.stages * qp.width]) ? 1 / steepest : 0;
    }

    private double gapAfter(double length) {
        return gap + length * (gapSlope + length * gapCurvature);
    }

    private void advance(double length) {
        for (int i = 0; i < point.length; i++) {
            point[i] += length * step[i];
        }
        for (int r = 0; r < rows.count; r++) {
            double next = dual[r] + length * dualStep[r];
            double most = rows.weight[r] * (1 - 1e-15);
            dual[r] = next < most ? next : most;
            slack[r] += length * slackStep[r];
            excess[r] += length * excessStep[r];
            product[r] += length * productStep[r];
        }
    }
}
