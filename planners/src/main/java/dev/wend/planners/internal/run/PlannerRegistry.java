package dev.wend.planners.internal.run;

import dev.wend.planners.internal.run.PlannerFamily.FlightMethod;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The planners by name. A look-up loads the families only as far as the one that has the name. They come from Wend's
 * own class loader, since the thread's may see another Wend, or none.
 */
public final class PlannerRegistry {
    private static final ServiceLoader<PlannerFamily> FAMILIES =
            ServiceLoader.load(PlannerFamily.class, PlannerFamily.class.getClassLoader());
    private static final Map<PlannerFamily, List<PlanningMethod>> METHODS = new HashMap<>();

    private PlannerRegistry() {}

    public static synchronized List<String> names() {
        List<String> names = new ArrayList<>();
        FAMILIES.forEach(family -> methods(family).forEach(method -> names.add(method.name())));
        return List.copyOf(names);
    }

    /** Returns the method, or throws {@link IllegalArgumentException} with the names that exist. */
    public static synchronized PlanningMethod named(String name) {
        for (PlannerFamily family : FAMILIES) {
            for (PlanningMethod method : methods(family)) {
                if (method.name().equals(name)) {
                    return method;
                }
            }
        }
        throw new IllegalArgumentException(
                "there is no planner '" + name + "'; choose one of " + String.join(", ", names()));
    }

    public static synchronized List<String> flightNames() {
        return flightMethods().map(FlightMethod::name).toList();
    }

    public static synchronized Optional<FlightMethod> flightNamed(String name) {
        return flightMethods().filter(method -> method.name().equals(name)).findFirst();
    }

    private static List<PlanningMethod> methods(PlannerFamily family) {
        return METHODS.computeIfAbsent(family, PlannerFamily::methods);
    }

    private static Stream<FlightMethod> flightMethods() {
        return StreamSupport.stream(FAMILIES.spliterator(), false).flatMap(family -> family.flightMethods().stream());
    }
}
