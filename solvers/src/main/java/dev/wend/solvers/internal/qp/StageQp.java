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

    int rows;
    int[] rowStage = new int[64];
    int[] rowStart = new int[65];
    double[] rowLimit = new double[64];
    double[] rowWeight = new double[64];
    int[] column = new int[256];
    double[] coefficient = new double[256];

    private final InteriorPoint method;

    public StageQp(int stages, int states, int controls, int fixed) {
        this.stages = stages;
        this.states = states;
        width = states + controls;
        hessian = new double[(stages + 1) * width * width];
        gradient = new double[(stages + 1) * width];
        dynamics = new double[stages * states * width];
        offset = new double[stages * states];
        start = new double[gradient.length];
        method = new InteriorPoint(this, new Riccati(stages, states, width, fixed, dynamics));
    }

    /** Removes all costs and rows. The dynamics stay. */
    public void clear() {
        Arrays.fill(hessian, 0);
        Arrays.fill(gradient, 0);
        rows = 0;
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
        int at = open(k, limit, weight);
        for (int i = 0; i < width; i++) {
            if (a[i] != 0) {
                column[at] = k * width + i;
                coefficient[at++] = scale * a[i];
            }
        }
        rowStart[rows] = at;
        return rows - 1;
    }

    /** Adds the row a · z[i] + b · z[j] ≤ limit, where i is below j. */
    public void addRow(int k, int i, double a, int j, double b, double limit, double weight) {
        int at = open(k, limit, weight);
        column[at] = k * width + i;
        coefficient[at] = a;
        column[at + 1] = k * width + j;
        coefficient[at + 1] = b;
        rowStart[rows] = at + 2;
    }

    /** Adds low ≤ z[variable] ≤ high as two rows; an infinite side is left out. */
    public void addBounds(int k, int variable, double low, double high, double weight) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double limit = sign < 0 ? -low : high;
            if (Double.isFinite(limit)) {
                int at = open(k, limit, weight);
                column[at] = k * width + variable;
                coefficient[at] = sign;
                rowStart[rows] = at + 1;
            }
        }
    }

    private int open(int k, double limit, double weight) {
        if (rows == rowStage.length) {
            rowStage = Arrays.copyOf(rowStage, 2 * rows);
            rowStart = Arrays.copyOf(rowStart, 2 * rows + 1);
            rowLimit = Arrays.copyOf(rowLimit, 2 * rows);
            rowWeight = Arrays.copyOf(rowWeight, 2 * rows);
        }
        int at = rowStart[rows];
        if (at + width > column.length) {
            column = Arrays.copyOf(column, 2 * column.length);
            coefficient = Arrays.copyOf(coefficient, column.length);
        }
        rowStage[rows] = k;
        rowLimit[rows] = limit;
        rowWeight[rows++] = weight;
        return at;
    }

    /**
     * Solves the program.
     *
     * @param scale about the cost that a typical row could change: where the barrier begins
     * @param accuracy the duality gap at which to stop, in units of the cost
     * @return whether that accuracy was reached; if not, the last iterate stands
     */
    public boolean solve(double scale, double accuracy) {
        return method.run(scale, accuracy, 2, false);
    }

    /** Does the same from the last solution, which is quicker if little has changed. The rows must be as many as then. */
    public boolean solveAgain(double scale, double accuracy) {
        return method.run(scale, accuracy, 2, true);
    }

    /** Does the same, but gives up at the first sign that the rows cannot all be kept. */
    public boolean solveIfEasy(double scale, double accuracy) {
        return method.run(scale, accuracy, 0, false);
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
        return rowProduct(row, method.point) - rowLimit[row];
    }

    /** Returns what the solution pays for the rows that it breaks. */
    public double penalty() {
        double penalty = 0;
        for (int row = 0; row < rows; row++) {
            penalty += rowWeight[row] * Math.max(0, excess(row) - ROUNDING);
        }
        return penalty;
    }

    /** Writes how the costates change, to first order, when the constants of the dynamics change by {@code shift}. */
    public void costateResponse(double[] shift, double[] into) {
        method.respond(shift, into);
    }

    double rowProduct(int row, double[] z) {
        double sum = 0;
        for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
            sum += coefficient[at] * z[column[at]];
        }
        return sum;
    }
}
