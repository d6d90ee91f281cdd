package dev.wend.planners.internal.flight;

import dev.wend.planners.internal.run.PlannerFamily;
import dev.wend.planners.internal.run.PlanningMethod;
import java.util.List;

/** The planners for a quadrotor. */
public final class FlightFamily implements PlannerFamily {
    @Override
    public List<PlanningMethod> methods() {
        return List.of();
    }

    @Override
    public List<FlightMethod> flightMethods() {
        return List.of(
                new FlightMethod(FlightPipeline.NAME, FlightPipeline::search),
                new FlightMethod(FlightRoadmap.NAME, FlightRoadmap::search));
    }
}
