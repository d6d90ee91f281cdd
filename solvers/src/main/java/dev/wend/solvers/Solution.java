package dev.wend.solvers;

import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A solver's immutable answer. */
public final class Solution {
    /** What is known of the program. */
    public enum Status {
        /** There are values, and the bound is within the gap that was asked for. */
        OPTIMAL,
        /** There are values, not proved to be the best. */
        FEASIBLE,
        /** It is proved that no values meet the constraints. */
        INFEASIBLE,
        /** It is proved that the objective falls without end. */
        UNBOUNDED,
        /** Neither values nor a proof were found. */
        UNKNOWN
    }

    private final Status status;
    private final double @Nullable [] values;
    private final double objective;
    private final double bound;
    private final String message;
    private final boolean hintAccepted;
    private final boolean backendFailed;

    private Solution(
            Status status,
            double @Nullable [] values,
            double objective,
            double bound,
            String message,
            boolean hintAccepted,
            boolean backendFailed) {
        this.status = status;
        this.values = values;
        this.objective = objective;
        this.bound = bound;
        this.message = Objects.requireNonNullElse(message, "");
        this.hintAccepted = hintAccepted;
        this.backendFailed = backendFailed;
    }

    /** Returns an answer with values: optimal if the bound closes the options' gap, else feasible. */
    public static Solution of(Program program, SolveOptions options, double[] values, double bound, String message) {
        double objective = program.objective(values);
        Status status = options.isClosed(objective, bound) ? Status.OPTIMAL : Status.FEASIBLE;
        return new Solution(status, values.clone(), objective, Math.min(bound, objective), message, false, false);
    }

    public static Solution infeasible(String message) {
        return without(Status.INFEASIBLE, Double.POSITIVE_INFINITY, message);
    }

    public static Solution unbounded(String message) {
        return without(Status.UNBOUNDED, Double.NEGATIVE_INFINITY, message);
    }

    /** Returns an answer without values; the bound is negative infinity if none is known. */
    public static Solution unknown(double bound, String message) {
        return without(Status.UNKNOWN, bound, message);
    }

    private static Solution without(Status status, double bound, String message) {
        return new Solution(status, null, Double.POSITIVE_INFINITY, bound, message, false, false);
    }

    public Solution withMessage(String message) {
        return new Solution(status, values, objective, bound, message, hintAccepted, backendFailed);
    }

    public Solution withHintAccepted(boolean hintAccepted) {
        return new Solution(status, values, objective, bound, message, hintAccepted, backendFailed);
    }

    /** Returns a copy that is marked as {@linkplain #backendFailed a failure of the backend}. */
    public Solution asFailure() {
        return new Solution(status, values, objective, bound, message, hintAccepted, true);
    }

    public Status status() {
        return status;
    }

    /** Returns whether the status is optimal or feasible. */
    public boolean hasValues() {
        return values != null;
    }

    /** Returns the values by {@link Variable#index()}, or throws {@link IllegalStateException} without any. */
    public double[] values() {
        return requireValues().clone();
    }

    /** Returns one value, or throws {@link IllegalStateException} without any. */
    public double value(Variable variable) {
        return requireValues()[variable.index()];
    }

    /** Returns the objective at the values, or positive infinity without any. */
    public double objective() {
        return objective;
    }

    /** Returns a number below which no solution lies: negative infinity if none is known, positive if infeasible. */
    public double bound() {
        return bound;
    }

    /** Returns (objective − bound) / |objective|, or positive infinity if either is unknown. */
    public double gap() {
        return hasValues() ? (objective - bound) / Math.max(Math.abs(objective), 1e-9) : Double.POSITIVE_INFINITY;
    }

    /** Says in plain words how the solve ended. */
    public String message() {
        return message;
    }

    /** Returns whether the hint was feasible and the backend itself started from it. */
    public boolean hintAccepted() {
        return hintAccepted;
    }

    /**
     * Returns whether a {@link Solvers#checked} backend gave no answer that could be believed: it threw, could not run,
     * was too late, returned nothing, or made a claim that did not hold. Any values, such as the hint's, are feasible all
     * the same, and the message says what happened.
     */
    public boolean backendFailed() {
        return backendFailed;
    }

    private double[] requireValues() {
        if (values == null) {
            throw new IllegalStateException("there are no values: " + this);
        }
        return values;
    }

    @Override
    public String toString() {
        return status.name().toLowerCase(Locale.ROOT) + ", objective " + objective + ", bound " + bound + ": "
                + message;
    }
}
