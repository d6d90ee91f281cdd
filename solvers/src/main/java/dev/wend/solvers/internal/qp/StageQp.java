package dev.wend.solvers.internal.qp;

import java.util.Arrays;

/**
 * A convex quadratic program over a chain of stages, reusable after {@link #clear}. For one thread at a time.
 *
 * <p>Stage k has variables z, its states and then its controls, and the cost ½zᵀHz + gᵀz. The next stage's states are
 * Fz + c. The last stage, number {@code stages}, has states only. The leading {@code fixed} states of stage 0 are 0.
 * Every inequality is elastic: breaking it costs its weight per unit, so there is always a solution, and its cost is a
 * lower bound for the program with hard inequalities.
 */
public final class StageQp {
    /** The share of the {@link #penalty} by which a solve may miss the optimum, on top of the accuracy asked for. */
    public static final double PENALTY_ACCURACY = 1e-5;

    private static final double ROUNDING = 1e-8;
    final int stages;
    final int states;
    final int width;
    final double[] hessian;
    final double[] gradient;
    final double[] dynamics;
    final double[] offset;
    final double[] start;

    final StageRows rows;

    private final StageInteriorPoint method;

    public StageQp(int stages, int states, int controls, int fixed) {
        this.stages = stages;
        this.states = states;
        width = states + controls;
        hessian = new double[(stages + 1) * width * width];
        gradient = new double[(stages + 1) * width];
        dynamics = new double[stages * states * width];
        offset = new double[stages * states];
        start = new double[gradient.length];
        rows = new StageRows(width);
        method = new StageInteriorPoint(this, new RiccatiRecursion(stages, states, width, fixed, dynamics));
    }

    /** Removes all costs and rows. The dynamics stay. */
    public void clear() {
        Arrays.fill(hessian, 0);
        Arrays.fill(gradient, 0);
        rows.count = 0;
    }

    /** Sets how the next stage's state depends on a variable of stage k. */
    public void setDynamics(int k, int state, int variable, double value) {
        dynamics[(k * states + state) * width + variable] = value;
    }

    /** Sets the constant in the next stage's state. */
    public void setOffset(int k, int state, double value) {
        offset[k * states + state] = value;
    }

    /** Sets where the method begins; 0 unless set. Between a variable's bounds is best, whatever the dynamics say. */
    public void setStart(int k, int variable, double value) {
        start[k * width + variable] = value;
    }

    /** Adds {@code value} · z[variable] to the cost. */
    public void addLinear(int k, int variable, double value) {
        gradient[k * width + variable] += value;
    }

    /** Adds ½ · weight · z[variable]² to the cost. */
    public void addSquare(int k, int variable, double weight) {
        hessian[(k * width + variable) * width + variable] += weight;
    }

    /** Adds ½ · weight · (aᵀz)² + slope · aᵀz to the cost. */
    public void addSquare(int k, double[] a, double weight, double slope) {
        for (int i = 0; i < width; i++) {
            gradient[k * width + i] += slope * a[i];
            for (int j = 0; j <= i; j++) {
                hessian[(k * width + i) * width + j] += weight * a[i] * a[j];
            }
        }
    }

    /** Adds the row scale · aᵀz ≤ limit, and returns its number. */
    public int addRow(int k, double[] a, double scale, double limit, double weight) {
        rows.open(k, limit, weight);
        for (int i = 0; i < width; i++) {
            if (a[i] != 0) {
                rows.put(i, scale * a[i]);
            }
        }
        return rows.count - 1;
    }

    /** Adds the row a · z[i] + b · z[j] ≤ limit, where i is below j. */
    public void addRow(int k, int i, double a, int j, double b, double limit, double weight) {
        rows.open(k, limit, weight);
        rows.put(i, a);
        rows.put(j, b);
    }

    /** Adds low ≤ z[variable] ≤ high as two rows; an infinite side is left out. */
    public void addBounds(int k, int variable, double low, double high, double weight) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double limit = sign < 0 ? -low : high;
            if (Double.isFinite(limit)) {
                rows.open(k, limit, weight);
                rows.put(variable, sign);
            }
        }
    }

    /**
     * Solves the program.
     *
     * @param scale about the cost that a typical row could change: where the barrier begins
     * @param accuracy the duality gap at which to stop, in units of the cost
     * @return whether that accuracy was reached; if not, the last iterate stands
     */
    public boolean solve(double scale, double accuracy) {
        return method.run(scale, accuracy, StageInteriorPoint.Manner.PATIENT);
    }

    /** Does the same, but may leave a thousandth of what the start breaks the rows and the dynamics by. */
    public boolean solveRoughly(double scale, double accuracy) {
        return method.run(scale, accuracy, StageInteriorPoint.Manner.ROUGH);
    }

    /** Does the same from the last solution, which is quicker if little has changed. The rows must be as many as then. */
    public boolean solveAgain(double scale, double accuracy) {
        return method.run(scale, accuracy, StageInteriorPoint.Manner.WARM);
    }

    /** Does the same, but gives up at the first sign that the rows cannot all be kept. */
    public boolean solveIfEasy(double scale, double accuracy) {
        return method.run(scale, accuracy, StageInteriorPoint.Manner.HASTY);
    }

    public double value(int k, int variable) {
        return method.point[k * width + variable];
    }

    /** Returns how the optimal cost grows with the constant in the state that stage k leads to. */
    public double costate(int k, int state) {
        return method.costates[k * states + state];
    }

    /** Returns how the optimal cost falls as a row's limit grows. */
    public double multiplier(int row) {
        return method.dual[row];
    }

    /** Returns by how much the solution breaks a row; negative if it has slack. */
    public double excess(int row) {
        return method.product[row] - rows.limit[row];
    }

    /** Returns what the solution pays for the rows that it breaks. */
    public double penalty() {
        double penalty = 0;
        for (int row = 0; row < rows.count; row++) {
            penalty += rows.weight[row] * Math.max(0, excess(row) - ROUNDING);
        }
        return penalty;
    }

    /** Writes how the costates change, to first order, when the constants of the dynamics change by {@code shift}. */
    public void costateResponse(double[] shift, double[] into) {
        method.respond(shift, into);
    }
}
