package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.Collections;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * What a tree or a roadmap is grown from: a space, its ends, and a source of samples.
 *
 * @param reach the longest step towards a sample, in metres
 */
public record SamplingProblem(
        ConfigurationSpace space, Endpoints ends, Sampler sampler, double reach, SplittableRandom random) {
    private static final double GOAL_BIAS = 0.05; // the customary share; more pulls a tree into dead ends

    /** Returns a goal one time in twenty, and otherwise what the given sampler draws. */
    double @Nullable [] biasedTarget(Sampler from) {
        return random.nextDouble() < GOAL_BIAS
                ? ends.goals().get(random.nextInt(ends.goals().size()))
                : from.draw(space, random);
    }

    /** Adds the step from the tree's nearest node towards a target, and returns its node, or none if it is barred. */
    int extend(ConfigurationTree tree, double[] target, boolean backwards) {
        return extend(tree, tree.nearest(target), target, backwards);
    }

    int extend(ConfigurationTree tree, int from, double[] target, boolean backwards) {
        double[] q = space.advance(tree.get(from), target, reach, backwards);
        return q == null ? ConfigurationTree.NONE : tree.add(q, from, 0);
    }

    ConfigurationTree startTree() {
        return new ConfigurationTree(space.axes(), Collections.singletonList(ends.start()));
    }

    ConfigurationTree goalTree() {
        return new ConfigurationTree(space.axes(), ends.goals());
    }
}
