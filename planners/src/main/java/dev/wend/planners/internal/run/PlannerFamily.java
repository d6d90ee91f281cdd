package dev.wend.planners.internal.run;

import java.util.List;
import java.util.function.Consumer;

/** A package's planners. {@link PlannerRegistry} finds the families that {@code META-INF/services} lists, in order. */
public interface PlannerFamily {
    /** A planner for a quadrotor, which offers flights to the run as {@link PlanningMethod#search} does. */
    record FlightMethod(String name, Consumer<FlightPlanningRun> search) {}

    /** Makes the planners for robots on the ground. */
    List<PlanningMethod> methods();

    /** Makes the planners for a quadrotor. */
    default List<FlightMethod> flightMethods() {
        return List.of();
    }
}
