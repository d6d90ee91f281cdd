package dev.wend.planners;

import dev.wend.model.PlanOptions;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.planners.internal.flight.FlightMethods;
import dev.wend.planners.internal.run.PlannerRegistry;
import java.util.List;
import java.util.function.Consumer;

/** The way in for a quadrotor, as {@link Wend} is for robots on the ground. Safe for concurrent calls. */
public final class Flights {
    private Flights() {}

    /** Plans with the default planner and options. */
    public static FlightPlan plan(FlightProblem problem) {
        return plan(problem, PlanOptions.defaults());
    }

    /** Plans with the default planner. */
    public static FlightPlan plan(FlightProblem problem, PlanOptions options) {
        return plan(Wend.DEFAULT_PLANNER, problem, options, plan -> {});
    }

    /**
     * Plans. A solved plan has passed the verifier. The same seed gives the same plan unless the run is cut short. The
     * options' listener hears of the stages, and their formulation has no effect.
     *
     * @param improved receives each verified trajectory that is better than all before it
     * @throws IllegalArgumentException if there is no such planner, solver, warm start or sampler
     */
    public static FlightPlan plan(
            String planner, FlightProblem problem, PlanOptions options, Consumer<FlightPlan.Solved> improved) {
        return FlightMethods.plan(planner, () -> FlightQuery.of(problem), options, improved);
    }

    /** Returns the names of the planners that fly. */
    public static List<String> plannerNames() {
        return PlannerRegistry.flightNames();
    }
}
