package dev.wend.planners.internal.run;

import dev.wend.planners.internal.hybridastar.SearchMethods;
import dev.wend.planners.internal.miqp.Pipeline;
import dev.wend.planners.internal.sampling.SamplingMethods;
import java.util.List;
import java.util.stream.Stream;

/** The planning methods by name. */
public final class PlannerRegistry {
    private static final List<PlanningMethod> ALL = Stream.of(
                    List.<PlanningMethod>of(new Pipeline()), SamplingMethods.all(), SearchMethods.all())
            .flatMap(List::stream)
            .toList();

    private PlannerRegistry() {}

    public static List<String> names() {
        return ALL.stream().map(PlanningMethod::name).toList();
    }

    /** Returns the method, or throws {@link IllegalArgumentException} with the names that exist. */
    public static PlanningMethod named(String name) {
        return ALL.stream()
                .filter(method -> method.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no planner '" + name + "'; choose one of " + String.join(", ", names())));
    }
}
