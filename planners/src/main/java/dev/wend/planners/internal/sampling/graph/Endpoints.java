package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.Axes;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import java.util.List;
import java.util.Optional;

/** A start, and the free configurations that count as the goal, all at one position. */
public final class Endpoints {
    private final double[] start;
    private final List<double[]> goals;

    public Endpoints(double[] start, List<double[]> goals) {
        if (goals.isEmpty()) {
            throw new IllegalArgumentException("there is no goal configuration");
        }
        this.start = start;
        this.goals = List.copyOf(goals);
    }

    public double[] start() {
        return start;
    }

    public List<double[]> goals() {
        return goals;
    }

    /** Returns the number of the goal that lies nearest to a configuration. */
    int nearestGoal(Axes axes, double[] q) {
        int nearest = 0;
        for (int i = 1; i < goals.size(); i++) {
            nearest = axes.distance(q, goals.get(i)) < axes.distance(q, goals.get(nearest)) ? i : nearest;
        }
        return nearest;
    }

    /** Returns the path of a single edge to the cheapest goal, if that edge is free. */
    Optional<List<double[]>> direct(ConfigurationSpace space) {
        double[] cheapest = goals.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (double[] goal : goals) {
            double cost = space.cost(start, goal);
            if (cost < least) {
                least = cost;
                cheapest = goal;
            }
        }
        return space.connects(start, cheapest) ? Optional.of(List.of(start, cheapest)) : Optional.empty();
    }
}
