package dev.wend.planners;

import dev.wend.model.Plan;

/** There is no planning program for a problem: the robot is at the goal already, or no route leaves room for cells. */
public final class NoProgramException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Plan.Status status;

    NoProgramException(Plan.Unsolved why) {
        super(why.reason());
        status = why.status();
    }

    /** Returns {@code INFEASIBLE} if it is proved that there is no trajectory either. */
    public Plan.Status status() {
        return status;
    }
}
