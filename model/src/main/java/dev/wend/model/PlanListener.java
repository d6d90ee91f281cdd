package dev.wend.model;

/** Hears of a run while it goes on. Calls come one at a time, possibly from the planner's own threads. */
@FunctionalInterface
public interface PlanListener {
    /** Receives each verified trajectory that is better than all before it. */
    void improved(Plan.Solved plan);

    /** Receives a few words on what the planner turns to next. */
    default void stage(String description) {}
}
