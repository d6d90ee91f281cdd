package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import java.util.List;

/**
 * Kuffner and LaValle's RRT-Connect: one tree takes a step towards a sample, and the other runs at the new node for as
 * long as it gains on it. The smaller tree, which is the one hemmed in, has three turns in four.
 */
public final class RrtConnect extends FirstPathSearch {
    private final Tree forward;
    private final Tree backward;
    private int turn;

    public RrtConnect(Growth growth) {
        super(growth);
        forward = growth.startTree();
        backward = growth.goalTree();
    }

    @Override
    public void grow() {
        boolean smallerFirst = ++turn % 4 != 0;
        boolean fromGoal = (backward.size() < forward.size()) == smallerFirst;
        Tree own = fromGoal ? backward : forward;
        double[] target = growth.sampler().draw(growth.space(), growth.random());
        int node = target == null ? Tree.NONE : growth.extend(own, target, fromGoal);
        int met = node == Tree.NONE ? Tree.NONE : connect(fromGoal ? forward : backward, own.get(node), !fromGoal);
        if (met != Tree.NONE) {
            path = forward.fromRoot(fromGoal ? met : node);
            path.addAll(backward.toRoot(fromGoal ? node : met));
        }
    }

    /** Returns the node that connects with the target, if the tree gets that far. */
    private int connect(Tree tree, double[] target, boolean backwards) {
        ConfigurationSpace space = growth.space();
        double before = Double.POSITIVE_INFINITY;
        for (int node = tree.nearest(target); node != Tree.NONE; node = growth.extend(tree, node, target, backwards)) {
            double[] q = tree.get(node);
            double left = space.axes().travel(q, target);
            if (left <= growth.reach() && (backwards ? space.connects(target, q) : space.connects(q, target))) {
                return node;
            }
            if (left > before - growth.reach() / 2) {
                break;
            }
            before = left;
        }
        return Tree.NONE;
    }

    @Override
    public List<Tree> trees() {
        return List.of(forward, backward);
    }
}
