package dev.wend.planners.internal.sampling;

import dev.wend.planners.internal.Method;
import java.util.List;

/** The sampling planners. */
public final class SamplingMethods {
    private SamplingMethods() {}

    public static List<Method> all() {
        return List.of();
    }
}
