package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/**
 * Finds the cheapest path between two ends through a roadmap, which it leaves as it is. The search is A* with lazy
 * edges: an edge is steered and checked only when it has become the most promising of all. Compare Bohlin and Kavraki's
 * Lazy PRM (2000).
 */
public final class RoadmapQuery {
    private static final int DRAWS_PER_WALK = 8; // keeps the walks a small part of the work
    private static final int MOST_WALKS = 256; // each of their nodes is joined to the roadmap in every search

    private final Roadmap roadmap;
    private final SamplingProblem problem;
    private final ConfigurationSpace space;
    private final ConfigurationTree departures;
    private final ConfigurationTree arrivals;

    /** Of {@code problem}, the reach bounds the {@linkplain #wander walks}, and the sampler is not used. */
    public RoadmapQuery(Roadmap roadmap, SamplingProblem problem) {
        this.roadmap = roadmap;
        this.problem = problem;
        space = problem.space();
        departures = problem.startTree();
        arrivals = problem.goalTree();
    }

    /** Wanders as much as suits a search that has failed with so many draws. */
    public void wanderAfter(int draws) {
        wander(Math.min(draws / DRAWS_PER_WALK, MOST_WALKS));
    }

    /** Takes short random steps about the start and the goal, for an end that is too hemmed in to reach a node. */
    public void wander(int steps) {
        for (int i = 0; i < 2 * steps; i++) {
            boolean backwards = i % 2 == 1;
            ConfigurationTree tree = backwards ? arrivals : departures;
            double[] target = space.axes().uniform(problem.random());
            double[] offset = Vectors.inBall(space.axes().positions(), problem.reach(), problem.random());
            for (int axis = 0; axis < offset.length; axis++) {
                target[axis] = tree.get(0)[axis] + offset[axis];
            }
            int from = tree.nearest(target);
            double[] at = tree.get(from);
            double[] q = space.advance(at, target, problem.reach(), backwards);
            if (q != null) {
                tree.add(q, from, tree.cost(from) + (backwards ? space.cost(q, at) : space.cost(at, q)));
            }
        }
    }

    /** Returns the cheapest path through the first {@code size} nodes; empty if there is none, or if told to stop. */
    public List<double[]> search(int size, BooleanSupplier stop) {
        return search(size, Double.POSITIVE_INFINITY, stop);
    }

    /** The same, but it gives up as soon as no path can cost {@code most} metres or less. */
    List<double[]> search(int size, double most, BooleanSupplier stop) {
        return problem.ends().direct(space).orElseGet(() -> new LazyAStar(size).run(most, stop));
    }

    /** An edge that waits; until it is {@code steered}, its cost is a lower bound. */
    private record QueuedEdge(int from, int to, int edge, double cost, double estimate, boolean steered) {}

    /** Numbers the roadmap's nodes first, then the departures, then the arrivals. */
    private final class LazyAStar {
        private final int size;
        private final int firstArrival;
        private final int[] parent;
        private final double[] cost;
        private final Map<Integer, List<Integer>> exits = new HashMap<>();
        private final PriorityQueue<QueuedEdge> open =
                new PriorityQueue<>(Comparator.comparingDouble(QueuedEdge::estimate));

        LazyAStar(int size) {
            this.size = size;
            firstArrival = size + departures.size();
            parent = new int[firstArrival + arrivals.size()];
            cost = new double[parent.length];
            Arrays.fill(cost, Double.POSITIVE_INFINITY);
        }

        List<double[]> run(double most, BooleanSupplier stop) {
            for (int node = firstArrival; node < parent.length; node++) {
                for (int near : roadmap.near(get(node), size)) {
                    exits.computeIfAbsent(near, key -> new ArrayList<>()).add(node);
                }
            }
            for (int node = size; node < firstArrival; node++) {
                cost[node] = departures.cost(node - size);
                for (int near : roadmap.near(get(node), size)) {
                    push(node, near, -1);
                }
            }
            while (!open.isEmpty()) {
                QueuedEdge step = open.remove();
                if (Double.isFinite(cost[step.to])) {
                    continue;
                }
                if (step.estimate > most || stop.getAsBoolean()) {
                    break;
                }
                if (take(step) && step.to >= firstArrival) {
                    return pathTo(step.to);
                }
            }
            return List.of();
        }

        private boolean take(QueuedEdge step) {
            int node = step.to;
            if (!step.steered) {
                double total = cost[step.from] + space.cost(get(step.from), get(node));
                if (total > step.cost) {
                    open.add(new QueuedEdge(step.from, node, step.edge, total, total + rest(node), true));
                    return false;
                }
            }
            if (!(step.edge >= 0 ? roadmap.isFree(space, step.edge) : space.connects(get(step.from), get(node)))) {
                return false;
            }
            cost[node] = step.cost;
            parent[node] = step.from;
            if (node < size) {
                roadmap.forEdges(node, size, (edge, to) -> push(node, to, edge));
                for (int arrival : exits.getOrDefault(node, List.of())) {
                    push(node, arrival, -1);
                }
            }
            return true;
        }

        private void push(int from, int to, int edge) {
            if (Double.isInfinite(cost[to])) {
                double total = cost[from] + space.axes().travel(get(from), get(to));
                open.add(new QueuedEdge(from, to, edge, total, total + rest(to), false));
            }
        }

        private double rest(int node) {
            return node >= firstArrival
                    ? arrivals.cost(node - firstArrival)
                    : space.axes().travel(get(node), arrivals.get(0));
        }

        private double[] get(int node) {
            if (node < size) {
                return roadmap.get(node);
            }
            return node < firstArrival ? departures.get(node - size) : arrivals.get(node - firstArrival);
        }

        private List<double[]> pathTo(int arrival) {
            List<double[]> path = new ArrayList<>();
            int node = parent[arrival];
            for (; node < size; node = parent[node]) {
                path.add(get(node));
            }
            path.addAll(departures.toRoot(node - size));
            Collections.reverse(path);
            path.addAll(arrivals.toRoot(arrival - firstArrival));
            return path;
        }
    }
}
