package dev.wend.planners.internal.sampling.graph;

import java.util.List;

/** A search that ends with its first path, which is the direct one if that is free. */
abstract class FirstPathSearch implements TreeSearch {
    final SamplingProblem problem;
    List<double[]> path;

    FirstPathSearch(SamplingProblem problem) {
        this.problem = problem;
        path = problem.ends().direct(problem.space()).orElse(List.of());
    }

    @Override
    public final double cost() {
        return PathShortcuts.cost(problem.space(), path);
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
