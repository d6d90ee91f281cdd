package dev.wend.planners;

import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.planners.internal.MethodPlanner;
import dev.wend.planners.internal.run.PlannerRegistry;
import java.util.List;

/** The way in: plans a problem, or hands out a planner to keep. */
public final class Wend {
    /** The name of the default planner: cells, connectivity tree, mixed-integer program and refinement. */
    public static final String DEFAULT_PLANNER = "miqp";

    private Wend() {}

    /** Plans with the default planner and options. */
    public static Plan plan(Problem problem) {
        return plan(problem, PlanOptions.defaults());
    }

    /** Plans with the default planner. */
    public static Plan plan(Problem problem, PlanOptions options) {
        return planner(DEFAULT_PLANNER).plan(problem, options);
    }

    /**
     * Returns a new planner. It reuses its work on a {@code World} instance and a robot in later queries, and serves
     * concurrent ones.
     *
     * @throws IllegalArgumentException if there is none of that name
     */
    public static Planner planner(String name) {
        return new MethodPlanner(PlannerRegistry.named(name));
    }

    /** Returns the names of all planners. All but the default one are warm starts too. */
    public static List<String> plannerNames() {
        return PlannerRegistry.names();
    }
}
