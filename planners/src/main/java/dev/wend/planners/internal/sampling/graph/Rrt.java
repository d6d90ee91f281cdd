package dev.wend.planners.internal.sampling.graph;

import static dev.wend.planners.internal.sampling.graph.ConfigurationTree.NONE;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import java.util.List;

/**
 * LaValle's (1998) rapidly-exploring random tree with goal bias (Busch's algorithm 1). For each sample q it adds the
 * step from argmin |node − q| towards q, if that is free. It ends with its first path.
 */
public final class Rrt extends FirstPathSearch {
    private final ConfigurationTree tree;

    public Rrt(SamplingProblem problem) {
        super(problem);
        tree = problem.startTree();
    }

    @Override
    public void grow() {
        double[] target = problem.biasedTarget(problem.sampler());
        int node = target == null ? NONE : problem.extend(tree, target, false);
        if (node == NONE) {
            return;
        }
        ConfigurationSpace space = problem.space();
        double[] q = tree.get(node);
        double[] goal = problem.ends().goals().get(problem.ends().nearestGoal(space.axes(), q));
        if (space.axes().travel(q, goal) <= problem.reach() && space.connects(q, goal)) {
            path = tree.fromRoot(tree.add(goal, node, 0));
        }
    }

    @Override
    public List<ConfigurationTree> trees() {
        return List.of(tree);
    }
}
