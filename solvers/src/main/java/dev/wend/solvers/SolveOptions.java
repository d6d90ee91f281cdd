package dev.wend.solvers;

import dev.wend.model.Deadline;
import dev.wend.model.internal.math.Numbers;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The limits of one solve, the same for every backend. Immutable: start from {@link #DEFAULT}. */
public final class SolveOptions {
    /** A gap of 1e-4, one thread, no hint and no limits. */
    public static final SolveOptions DEFAULT =
            new SolveOptions(Deadline.NEVER, 1e-4, null, OptionalLong.empty(), 1, (objective, bound) -> {});

    private static final double LEAST_GAP = 1e-7; // The backends' own tolerances prove nothing finer.
    private static final double ABSOLUTE_GAP = 1e-8; // An optimum of 0 has no relative gap.

    /** Hears of each better objective or bound, on any thread but never after the solve has returned. */
    @FunctionalInterface
    public interface Listener {
        /** Takes the best objective (positive infinity without one) and the best bound (or negative infinity). */
        void improved(double objective, double bound);
    }

    private final Deadline deadline;
    private final double gap;
    private final double @Nullable [] hint;
    private final OptionalLong nodeLimit;
    private final int threads;
    private final Listener listener;

    private SolveOptions(
            Deadline deadline,
            double gap,
            double @Nullable [] hint,
            OptionalLong nodeLimit,
            int threads,
            Listener listener) {
        this.deadline = deadline;
        this.gap = gap;
        this.hint = hint;
        this.nodeLimit = nodeLimit;
        this.threads = threads;
        this.listener = listener;
    }

    /** Sets the time limit and the cancellation. */
    public SolveOptions withDeadline(Deadline deadline) {
        return new SolveOptions(deadline, gap, hint, nodeLimit, threads, listener);
    }

    /** Sets the relative gap at which a solution counts as optimal. Less than 1e-7 is taken as 1e-7. */
    public SolveOptions withGap(double gap) {
        if (!(gap >= 0 && gap <= 1)) {
            throw new IllegalArgumentException("the gap is " + gap + "; give a fraction from 0 to 1, such as 0.01");
        }
        return new SolveOptions(deadline, Math.max(gap, LEAST_GAP), hint, nodeLimit, threads, listener);
    }

    /** Sets a solution to start from, with a value for every variable. One that is not feasible is left aside. */
    public SolveOptions withHint(double[] values) {
        return new SolveOptions(deadline, gap, values.clone(), nodeLimit, threads, listener);
    }

    public SolveOptions withoutHint() {
        return new SolveOptions(deadline, gap, null, nodeLimit, threads, listener);
    }

    /** Limits the nodes of the search tree. Unlike a time limit, this gives the same answer on every run. */
    public SolveOptions withNodeLimit(long nodes) {
        Numbers.requirePositive("the node limit", (double) nodes);
        return new SolveOptions(deadline, gap, hint, OptionalLong.of(nodes), threads, listener);
    }

    /** Sets the most threads that a backend may use. */
    public SolveOptions withThreads(int threads) {
        Numbers.requirePositive("the number of threads", threads);
        return new SolveOptions(deadline, gap, hint, nodeLimit, threads, listener);
    }

    public SolveOptions withListener(Listener listener) {
        return new SolveOptions(deadline, gap, hint, nodeLimit, threads, listener);
    }

    public Deadline deadline() {
        return deadline;
    }

    public double gap() {
        return gap;
    }

    public Optional<double[]> hint() {
        return Optional.ofNullable(hint).map(double[]::clone);
    }

    public OptionalLong nodeLimit() {
        return nodeLimit;
    }

    public int threads() {
        return threads;
    }

    public Listener listener() {
        return listener;
    }

    /** Returns whether the bound is within gap × |objective| of a finite objective, or within 1e-8 of it. */
    public boolean isClosed(double objective, double bound) {
        return Double.isFinite(objective) && objective - bound <= Math.max(gap * Math.abs(objective), ABSOLUTE_GAP);
    }
}
