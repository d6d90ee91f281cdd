package dev.wend.solvers.internal;

import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best checked values and the best bound of one solve, which starts from the options' hint. Thread-safe. */
public final class Incumbent {
    /** A listener that is also handed each better solution, so that a solve that is left behind does not lose it. */
    public interface Keeper extends SolveOptions.Listener {
        /** Takes feasible values, which nobody changes afterwards. */
        void keep(double[] values, double objective);

        /** Hears that the backend has failed, and that another finishes the solve. */
        void handedOver();
    }

    /** The least share of the objective by which a bound must exceed it to be wrong, and not just inexact. */
    private static final double BOUND_SLACK = 1e-5;

    private final Program program;
    private final SolveOptions options;
    private double @Nullable [] values;
    private double objective = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;

    public Incumbent(Program program, SolveOptions options) {
        this.program = program;
        this.options = options;
        options.hint().ifPresent(this::offer);
    }

    /** Keeps the point, with its integers rounded, if it is feasible and better. Returns whether it is feasible. */
    public synchronized boolean offer(double[] point) {
        if (!program.violations(point).isEmpty()) {
            return false;
        }
        double[] rounded = point.clone();
        for (Variable variable : program.variables()) {
            if (variable.integer()) {
                rounded[variable.index()] = Math.rint(point[variable.index()]) + 0.0;
            }
        }
        double value = program.objective(rounded);
        if (value < objective) {
            values = rounded;
            objective = value;
            if (options.listener() instanceof Keeper keeper) {
                keeper.keep(rounded, value);
            }
            options.listener().improved(objective, bound());
        }
        return true;
    }

    /** Takes a proved bound on the whole program. */
    public synchronized void raise(double proved) {
        if (proved > bound) {
            bound = proved;
            options.listener().improved(objective, bound());
        }
    }

    public synchronized Optional<double[]> values() {
        return Optional.ofNullable(values).map(double[]::clone);
    }

    public synchronized double objective() {
        return objective;
    }

    public synchronized double bound() {
        return Math.min(bound, objective);
    }

    public synchronized boolean isClosed() {
        return options.isClosed(objective, bound);
    }

    /** Returns whether the values lie clearly below a bound that was given as proved. */
    public synchronized boolean isContradicted() {
        return contradicts(bound);
    }

    /** Returns whether the values lie clearly below this bound. */
    public synchronized boolean contradicts(double claimed) {
        return claimed - objective > BOUND_SLACK * Math.max(0.1, Math.abs(objective));
    }

    /** Returns the answer as it stands; the reason is its message unless the gap is closed. */
    public synchronized Solution solution(String whyOpen) {
        return values == null
                ? Solution.unknown(bound, whyOpen)
                : Solution.of(program, options, values, bound, isClosed() ? "the gap is closed" : whyOpen);
    }

    /** Returns whether a search's bound proves that there is no solution. */
    public synchronized boolean isRuledOutBy(double proved) {
        return proved == Double.POSITIVE_INFINITY && values == null;
    }

    /** Returns the answer of a tree search that ended at this bound: with its memory full, at a limit, or by itself. */
    public synchronized Solution afterSearch(double proved, boolean full, boolean limited) {
        if (isRuledOutBy(proved)) {
            return Solution.infeasible("the search proved that no values meet the constraints");
        }
        String why = limited ? limit() : "a relaxation was too badly conditioned to solve exactly";
        return solution(full ? "the search tree grew too large" : why);
    }

    /** Says which limit has stopped a search. */
    public String limit() {
        if (options.deadline().remainingSeconds() == 0) {
            return "the time limit was reached";
        }
        if (options.deadline().hasPassed()) {
            return "the solve was cancelled";
        }
        return options.nodeLimit().isPresent() ? "the node limit was reached" : "the time limit was reached";
    }
}
