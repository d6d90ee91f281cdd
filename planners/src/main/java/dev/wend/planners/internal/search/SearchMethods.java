package dev.wend.planners.internal.search;

import dev.wend.planners.internal.Method;
import java.util.List;

/** The planners that search a grid or a graph. */
public final class SearchMethods {
    private SearchMethods() {}

    public static List<Method> all() {
        return List.of(new HybridAStar());
    }
}
