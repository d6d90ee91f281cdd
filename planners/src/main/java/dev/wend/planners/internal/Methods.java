package dev.wend.planners.internal;

import dev.wend.planners.internal.pipeline.Pipeline;
import dev.wend.planners.internal.sampling.SamplingMethods;
import dev.wend.planners.internal.search.SearchMethods;
import java.util.List;
import java.util.stream.Stream;

/** The planning methods by name. */
public final class Methods {
    private static final List<Method> ALL = Stream.of(
                    List.<Method>of(new Pipeline()), SamplingMethods.all(), SearchMethods.all())
            .flatMap(List::stream)
            .toList();

    private Methods() {}

    public static List<String> names() {
        return ALL.stream().map(Method::name).toList();
    }

    /** Returns the method, or throws {@link IllegalArgumentException} with the names that exist. */
    public static Method named(String name) {
        return ALL.stream()
                .filter(method -> method.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no planner '" + name + "'; choose one of " + String.join(", ", names())));
    }
}
