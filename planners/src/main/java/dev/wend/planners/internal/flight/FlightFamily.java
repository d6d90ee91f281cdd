package dev.wend.planners.internal.flight;

import dev.wend.planners.internal.run.PlannerFamily;
import dev.wend.planners.internal.run.PlanningMethod;
import java.util.List;
import java.util.Optional;

/** The planners for a quadrotor. */
public final class FlightFamily implements PlannerFamily {
    @Override
    public List<PlanningMethod> methods() {
        return List.of();
    }

    @Override
    public List<FlightMethod> flightMethods() {
        return List.of(
                new FlightMethod(FlightPipeline.NAME, run -> FlightPipeline.search(run, Optional.empty())),
                new FlightMethod(FlightRoadmap.NAME, FlightRoadmap::search));
    }
}
