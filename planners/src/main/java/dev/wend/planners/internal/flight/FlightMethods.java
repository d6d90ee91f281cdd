package dev.wend.planners.internal.flight;

import dev.wend.model.PlanOptions;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.planners.internal.run.FlightPlanningRun;
import dev.wend.planners.internal.run.PlannerRegistry;
import dev.wend.solvers.Solvers;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs a flight planner by name. Unlike the public API, it takes a query whose start may be moving. */
public final class FlightMethods {
    private static final List<String> WARM_STARTS = List.of("auto", "none", FlightRoadmap.NAME);

    private FlightMethods() {}

    /** Throws {@link IllegalArgumentException} if something that is named does not exist or cannot fly. */
    public static void requireKnown(String planner, PlanOptions options) {
        requireAirborne(planner, options);
        FlightRoadmap.sampler(options, 1);
        if (!options.solver().equals("auto")) {
            Solvers.named(options.solver());
        }
    }

    /** Throws {@link IllegalArgumentException} unless the planner and the warm start can fly. */
    public static void requireAirborne(String planner, PlanOptions options) {
        if (PlannerRegistry.flightNamed(planner).isEmpty()) {
            throw unknown("planner", planner, PlannerRegistry.flightNames());
        }
        if (!WARM_STARTS.contains(options.warmStart())) {
            throw unknown("warm start", options.warmStart(), WARM_STARTS);
        }
    }

    private static IllegalArgumentException unknown(String what, String name, List<String> names) {
        return new IllegalArgumentException(
                "there is no " + what + " '" + name + "' for a quadrotor; choose one of " + String.join(", ", names));
    }

    /** Starts the clock, asks for the query, and plans. */
    public static FlightPlan plan(
            String planner, Supplier<FlightQuery> query, PlanOptions options, Consumer<FlightPlan.Solved> improved) {
        requireKnown(planner, options);
        FlightPlanningRun run = new FlightPlanningRun(planner, query, options, improved);
        options.previous()
                .ifPresent(unused -> run.note("the previous plan was not used: a flight is always planned anew"));
        PlannerRegistry.flightNamed(planner).orElseThrow().search().accept(run);
        return run.finish();
    }
}
