package dev.wend.solvers.internal.general;

import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import java.util.BitSet;

/** The bounds of all variables at a node of the search, which the constraints can tighten. */
final class VariableBox {

    /** How far a row must be out of reach to prove infeasibility, as a share of its continuous terms. */
    private static final double SLACK = 1e-7;
    /** A continuous bound moves only by at least this share of the range, so that propagation ends. */
    private static final double WORTHWHILE = 0.05;

    private static final int PASSES = 20; // Over the rows: bounds can creep for ever round a cycle.
    private static final double HUGE = 1e9; // A larger bound helps nothing, and spoils the scaling.

    final double[] lower;
    final double[] upper;
    private final RowMatrix matrix;
    private final BitSet pending;
    private int culprit = -1;

    VariableBox(RowMatrix matrix, Program program) {
        this.matrix = matrix;
        lower = new double[matrix.columns];
        upper = new double[matrix.columns];
        for (Variable v : program.variables()) {
            lower[v.index()] = v.integer() ? Math.ceil(v.lower() - Program.TOLERANCE) : v.lower();
            upper[v.index()] = v.integer() ? Math.floor(v.upper() + Program.TOLERANCE) : v.upper();
            culprit = lower[v.index()] > upper[v.index()] ? v.index() : culprit;
        }
        pending = new BitSet();
        pending.set(0, matrix.constraints);
    }

    VariableBox(VariableBox other) {
        matrix = other.matrix;
        lower = other.lower.clone();
        upper = other.upper.clone();
        pending = (BitSet) other.pending.clone();
        culprit = other.culprit;
    }

    boolean isFixed(int j) {
        return lower[j] == upper[j];
    }

    /** Intersects a variable's range with this one. */
    void restrict(int j, double low, double high) {
        if (low > lower[j] || high < upper[j]) {
            lower[j] = Math.max(lower[j], low);
            upper[j] = Math.min(upper[j], high);
            culprit = lower[j] > upper[j] ? j : culprit;
            for (int i : matrix.columnRows[j]) {
                if (i < matrix.constraints) {
                    pending.set(i);
                }
            }
        }
    }

    /** Tightens the bounds by what each row leaves to each of its variables. Returns false if nothing is left. */
    boolean propagate() {
        int row = 0;
        for (long budget = (long) PASSES * matrix.constraints + 100;
                culprit < 0 && budget > 0 && !pending.isEmpty();
                budget--) {
            int next = pending.nextSetBit(row);
            row = next < 0 ? pending.nextSetBit(0) : next;
            pending.clear(row);
            if (matrix.rowLower[row] > matrix.rowUpper[row]
                    || !tighten(row, 1, matrix.rowUpper[row])
                    || !tighten(row, -1, -matrix.rowLower[row])) {
                culprit = matrix.columns + row;
            }
            row++;
        }
        return culprit < 0;
    }

    /** Says where propagation found that nothing is left. */
    String conflict(Program program) {
        return culprit < matrix.columns
                ? "no value is left for " + program.variables().get(culprit).name()
                : "constraint "
                        + program.constraints().get(culprit - matrix.columns).name() + " cannot be met";
    }

    /** Propagates sign × row ≤ limit. */
    private boolean tighten(int row, double sign, double limit) {
        if (limit == Double.POSITIVE_INFINITY) {
            return true;
        }
        int[] columns = matrix.rowColumns[row];
        double[] values = matrix.rowValues[row];
        double room = limit;
        double magnitude = 0;
        double scale = 1;
        int endless = -1;
        for (int k = 0; k < columns.length; k++) {
            double a = sign * values[k];
            double least = a * (a > 0 ? lower[columns[k]] : upper[columns[k]]);
            if (least != Double.NEGATIVE_INFINITY) {
                room -= least;
                magnitude += Math.abs(least);
                scale = matrix.integer[columns[k]] ? scale : Math.max(scale, Math.abs(least));
            } else if (endless >= 0) {
                return true;
            } else {
                endless = k;
            }
        }
        double rounding = 1e-15 * magnitude;
        if (endless < 0 && room < -SLACK * scale - rounding) {
            return false;
        }
        room = endless < 0 ? Math.max(room, 0) : room;
        for (int k = Math.max(endless, 0); k < (endless < 0 ? columns.length : endless + 1); k++) {
            int j = columns[k];
            double a = sign * values[k];
            double width = upper[j] - lower[j];
            if (endless < 0 && Math.abs(a) * width <= room) {
                continue;
            }
            double spare = matrix.integer[j] ? SLACK * scale + rounding : rounding;
            double reach = (endless >= 0 ? 0 : a > 0 ? lower[j] : upper[j]) + (room + spare) / a;
            double gain = a > 0 ? upper[j] - reach : reach - lower[j];
            if (Math.abs(reach) > HUGE) {
                continue;
            }
            if (matrix.integer[j]) {
                reach = a > 0 ? Math.floor(reach + 1e-9) : Math.ceil(reach - 1e-9);
            } else if (gain <= 1e-9 || gain < WORTHWHILE * Math.min(width, Math.max(1, Math.abs(reach)))) {
                continue;
            }
            restrict(j, a > 0 ? lower[j] : reach, a > 0 ? reach : upper[j]);
        }
        return true;
    }
}
