package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Costs and shortcuts of paths: lists of configurations, each of which connects with the next. */
public final class PathShortcuts {
    private PathShortcuts() {}

    /** Returns the cost in metres, or infinity for the empty list, which is no path. */
    public static double cost(ConfigurationSpace space, List<double[]> path) {
        double cost = path.isEmpty() ? Double.POSITIVE_INFINITY : 0;
        for (int i = 1; i < path.size(); i++) {
            cost += space.cost(path.get(i - 1), path.get(i));
        }
        return cost;
    }

    /**
     * Busch's line optimisation (algorithm 3): from the goal backwards, joins each node to the last of its successive
     * ancestors that connects with it.
     */
    public static List<double[]> shortcut(ConfigurationSpace space, List<double[]> path) {
        List<double[]> kept = new ArrayList<>();
        int at = path.size() - 1;
        kept.add(path.get(at));
        while (at > 0) {
            int last = at - 1;
            while (last > 0 && space.connects(path.get(last - 1), path.get(at))) {
                last--;
            }
            kept.add(path.get(last));
            at = last;
        }
        Collections.reverse(kept);
        return kept;
    }

    /** Joins each node, from the start on, to the furthest later one that it connects with. */
    public static List<double[]> furthestShortcuts(ConfigurationSpace space, List<double[]> path) {
        List<double[]> kept = new ArrayList<>();
        int at = 0;
        kept.add(path.get(at));
        while (at < path.size() - 1) {
            int next = path.size() - 1;
            while (next > at + 1 && !space.connects(path.get(at), path.get(next))) {
                next--;
            }
            kept.add(path.get(next));
            at = next;
        }
        return kept;
    }
}
