package dev.wend.drivers.internal.tracking;

/**
 * The reference trajectory of a run, which solves a problem {@code P} and can be replaced from any time that is not yet
 * commanded. Safe to share between threads, and callers may lock it to keep it unchanged.
 */
public abstract class ReplaceableReference<P> {
    P problem;
    double committed = Double.NEGATIVE_INFINITY;

    ReplaceableReference(P problem) {
        this.problem = problem;
    }

    /** Returns the problem of the newest trajectory. */
    public final synchronized P problem() {
        return problem;
    }

    /** Notes that the vehicle is commanded up to a time. */
    public final synchronized void commit(double time) {
        committed = Math.max(committed, time);
    }

    /** Refuses all further replacements. */
    public final void close() {
        commit(Double.POSITIVE_INFINITY);
    }
}
