package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.Collections;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * What a tree grows from.
 *
 * @param reach the longest step towards a sample, in metres
 */
public record Growth(ConfigurationSpace space, Endpoints ends, Sampler sampler, double reach, SplittableRandom random) {
    private static final double GOAL_BIAS = 0.05;

    /** Returns a goal one time in twenty, and otherwise what the given sampler draws. */
    double @Nullable [] biasedTarget(Sampler from) {
        return random.nextDouble() < GOAL_BIAS
                ? ends.goals().get(random.nextInt(ends.goals().size()))
                : from.draw(space, random);
    }

    /** Adds the step from the tree's nearest node towards a target, and returns its node, or none if it is barred. */
    int extend(Tree tree, double[] target, boolean backwards) {
        return extend(tree, tree.nearest(target), target, backwards);
    }

    int extend(Tree tree, int from, double[] target, boolean backwards) {
        double[] q = space.advance(tree.get(from), target, reach, backwards);
        return q == null ? Tree.NONE : tree.add(q, from, 0);
    }

    Tree startTree() {
        return new Tree(space.axes(), Collections.singletonList(ends.start()));
    }

    Tree goalTree() {
        return new Tree(space.axes(), ends.goals());
    }
}
