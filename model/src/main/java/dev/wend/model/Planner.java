package dev.wend.model;

/** A method of planning. Implementations are safe for concurrent calls and print nothing. */
public interface Planner {
    /** Returns the name that {@code --planner} takes. */
    String name();

    /**
     * Plans. A solved plan has passed the {@link Verifier}. The same seed gives the same plan unless its report
     * says that it was {@linkplain Plan.Report#cutShort cut short}.
     *
     * @throws IllegalArgumentException if the options name a solver or a warm start that does not exist
     */
    Plan plan(Problem problem, PlanOptions options);
}
