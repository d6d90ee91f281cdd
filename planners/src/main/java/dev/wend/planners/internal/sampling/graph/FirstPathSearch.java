package dev.wend.planners.internal.sampling.graph;

import java.util.List;

/** A search that ends with its first path, which is the direct one if that is free. */
abstract class FirstPathSearch implements TreeSearch {
    final Growth growth;
    List<double[]> path;

    FirstPathSearch(Growth growth) {
        this.growth = growth;
        path = growth.ends().direct(growth.space()).orElse(List.of());
    }

    @Override
    public final double cost() {
        return Paths.cost(growth.space(), path);
    }

    @Override
    public final List<double[]> path() {
        return path;
    }

    @Override
    public final boolean isFinished() {
        return !path.isEmpty();
    }
}
