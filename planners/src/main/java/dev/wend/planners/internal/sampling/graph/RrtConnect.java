package dev.wend.planners.internal.sampling.graph;

import static dev.wend.planners.internal.sampling.graph.ConfigurationTree.NONE;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import java.util.List;

/**
 * Kuffner and LaValle's (2000) RRT-Connect: one tree takes a step towards a sample, and the other runs at the new node
 * for as long as it gains on it. The smaller tree, which is the one hemmed in, has three turns in four.
 */
public final class RrtConnect extends FirstPathSearch {
    private final ConfigurationTree forward;
    private final ConfigurationTree backward;
    private int turn;

    public RrtConnect(SamplingProblem problem) {
        super(problem);
        forward = problem.startTree();
        backward = problem.goalTree();
    }

    @Override
    public void grow() {
        boolean smallerFirst = ++turn % 4 != 0;
        boolean fromGoal = (backward.size() < forward.size()) == smallerFirst;
        ConfigurationTree own = fromGoal ? backward : forward;
        double[] target = problem.sampler().draw(problem.space(), problem.random());
        int node = target == null ? NONE : problem.extend(own, target, fromGoal);
        int met = node == NONE ? NONE : connect(fromGoal ? forward : backward, own.get(node), !fromGoal);
        if (met != NONE) {
            path = forward.fromRoot(fromGoal ? met : node);
            path.addAll(backward.toRoot(fromGoal ? node : met));
        }
    }

    /** Returns the node that connects with the target, if the tree gets that far. */
    private int connect(ConfigurationTree tree, double[] target, boolean backwards) {
        ConfigurationSpace space = problem.space();
        double before = Double.POSITIVE_INFINITY;
        for (int node = tree.nearest(target); node != NONE; node = problem.extend(tree, node, target, backwards)) {
            double[] q = tree.get(node);
            double left = space.axes().travel(q, target);
            if (left <= problem.reach() && (backwards ? space.connects(target, q) : space.connects(q, target))) {
                return node;
            }
            if (left > before - problem.reach() / 2) {
                break;
            }
            before = left;
        }
        return NONE;
    }

    @Override
    public List<ConfigurationTree> trees() {
        return List.of(forward, backward);
    }
}
