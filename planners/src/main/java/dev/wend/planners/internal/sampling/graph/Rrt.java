package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import java.util.List;

/** LaValle's rapidly-exploring random tree with goal bias (Busch's algorithm 1). It ends with its first path. */
public final class Rrt extends FirstPathSearch {
    private final Tree tree;

    public Rrt(Growth growth) {
        super(growth);
        tree = growth.startTree();
    }

    @Override
    public void grow() {
        double[] target = growth.biasedTarget(growth.sampler());
        int node = target == null ? Tree.NONE : growth.extend(tree, target, false);
        if (node == Tree.NONE) {
            return;
        }
        ConfigurationSpace space = growth.space();
        double[] q = tree.get(node);
        double[] goal = growth.ends().goals().get(growth.ends().nearestGoal(space.axes(), q));
        if (space.axes().travel(q, goal) <= growth.reach() && space.connects(q, goal)) {
            path = tree.fromRoot(tree.add(goal, node, 0));
        }
    }

    @Override
    public List<Tree> trees() {
        return List.of(tree);
    }
}
