package dev.wend.decomposition.internal.bound;

import dev.wend.model.Deadline;

/** Counts the bound's work, so that its budgets do not depend on the clock. A unit takes about a quarter of a microsecond. */
final class WorkBudget {
    private long units;
    private long budget;
    private Deadline deadline = Deadline.NEVER;

    void add(long more) {
        units += more;
    }

    /** Sets how far the work may go from now on. */
    void allow(long newBudget, Deadline newDeadline) {
        budget = newBudget;
        deadline = newDeadline;
    }

    boolean isOver() {
        return units >= budget || deadline.hasPassed();
    }

    long units() {
        return units;
    }
}
