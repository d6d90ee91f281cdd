package dev.wend.planners.internal.sampling.graph;

import static dev.wend.planners.internal.sampling.graph.ConfigurationTree.NONE;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.InformedSampler;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Karaman and Frazzoli's (2011) RRT* (Busch's algorithm 2) in its k-nearest form, with k ≥ e·(1 + 1/d)·ln n for n nodes
 * in d dimensions. A new node q takes the parent argmin g(p) + c(p, q) among its neighbours, and adopts each p for
 * which g(q) + c(q, p) is below g(p). The informed form (Gammell, Srinivasa and Barfoot, 2014) goes on from the first
 * path with samples only where a cheaper one can pass.
 */
public final class RrtStar implements TreeSearch {
    /** Savings below this many metres are rounding, and rewiring for them could close a cycle. */
    private static final double SAVING = 1e-9;

    /** So few until there is a path, to have one early. What holds in the limit does not depend on these nodes. */
    private static final int EARLY_NEIGHBOURS = 4;

    private static final double REWIRE_FACTOR = 1.1; // k must exceed its bound for the path to approach the optimum

    private final SamplingProblem problem;
    private final ConfigurationSpace space;
    private final boolean informed;
    private final ConfigurationTree tree;
    private final int[] goalNodes;
    private final double neighboursPerLog;
    private final boolean direct;

    public RrtStar(SamplingProblem problem, boolean informed) {
        this.problem = problem;
        this.informed = informed;
        space = problem.space();
        tree = problem.startTree();
        goalNodes = new int[problem.ends().goals().size()];
        Arrays.fill(goalNodes, NONE);
        neighboursPerLog = REWIRE_FACTOR * Math.E * (1 + 1.0 / space.axes().dimension());
        Optional<List<double[]>> edge = problem.ends().direct(space);
        direct = edge.isPresent();
        edge.ifPresent(path -> goalNodes[0] = tree.add(path.get(1), 0, PathShortcuts.cost(space, path)));
    }

    @Override
    public void grow() {
        Endpoints ends = problem.ends();
        double[] target;
        if (bestGoal() == NONE) {
            target = problem.biasedTarget(problem.sampler());
        } else {
            Sampler sampler =
                    informed ? new InformedSampler(ends.start(), ends.goals().get(0), cost()) : problem.sampler();
            target = sampler.draw(space, problem.random());
        }
        if (target == null) {
            return;
        }
        int nearest = tree.nearest(target);
        double[] q = space.advance(tree.get(nearest), target, problem.reach(), false);
        if (q == null) {
            return;
        }
        int node = insert(q, nearest);
        int number = ends.nearestGoal(space.axes(), q);
        double[] goal = ends.goals().get(number);
        double left = space.axes().travel(q, goal);
        if (left <= problem.reach() && tree.cost(node) + left < cost()) {
            if (goalNodes[number] != NONE) {
                adopt(node, goalNodes[number]);
            } else if (space.connects(q, goal)) {
                goalNodes[number] = insert(goal, node);
            }
        }
    }

    /** Adds a configuration to which node {@code known} connects. */
    private int insert(double[] q, int known) {
        int k = (int) Math.ceil(neighboursPerLog * Math.log(tree.size() + 1.0));
        int[] near = tree.nearest(q, bestGoal() == NONE ? EARLY_NEIGHBOURS : k);
        // Parents are tried in the order of a lower bound, so that few edges need steering and a collision check.
        double[] bounds = new double[near.length];
        for (int i = 0; i < near.length; i++) {
            bounds[i] = tree.cost(near[i]) + space.axes().travel(tree.get(near[i]), q);
        }
        int parent = known;
        double total = tree.cost(known) + space.cost(tree.get(known), q);
        for (int i = least(bounds); bounds[i] < total - SAVING; i = least(bounds)) {
            bounds[i] = Double.POSITIVE_INFINITY;
            double through = tree.cost(near[i]) + space.cost(tree.get(near[i]), q);
            if (through < total - SAVING && space.connects(tree.get(near[i]), q)) {
                parent = near[i];
                total = through;
            }
        }
        int node = tree.add(q, parent, total);
        for (int other : near) {
            adopt(node, other);
        }
        return node;
    }

    private void adopt(int node, int other) {
        double[] from = tree.get(node);
        double[] to = tree.get(other);
        double allowed = tree.cost(other) - tree.cost(node) - SAVING;
        if (space.axes().travel(from, to) < allowed) {
            double edge = space.cost(from, to);
            if (edge < allowed && space.connects(from, to)) {
                tree.rewire(other, node, tree.cost(node) + edge);
            }
        }
    }

    private static int least(double[] values) {
        int least = 0;
        for (int i = 1; i < values.length; i++) {
            least = values[i] < values[least] ? i : least;
        }
        return least;
    }

    private int bestGoal() {
        int best = NONE;
        for (int node : goalNodes) {
            if (node != NONE && (best == NONE || tree.cost(node) < tree.cost(best))) {
                best = node;
            }
        }
        return best;
    }

    @Override
    public double cost() {
        int goal = bestGoal();
        return goal == NONE ? Double.POSITIVE_INFINITY : tree.cost(goal);
    }

    @Override
    public List<double[]> path() {
        return tree.fromRoot(bestGoal());
    }

    @Override
    public boolean isFinished() {
        return direct;
    }

    @Override
    public List<ConfigurationTree> trees() {
        return List.of(tree);
    }
}
