package dev.wend.planners.internal.sampling.space;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A source of configurations. It has no state, so the generator alone decides what it gives. */
@FunctionalInterface
public interface Sampler {
    /** Uniform over the axes, free or not: enough for a tree to grow towards. */
    Sampler ANYWHERE = (space, random) -> space.axes().uniform(random);

    /** Uniform over the free configurations. */
    Sampler UNIFORM = (space, random) -> {
        double[] q = space.axes().uniform(random);
        return space.isFree(q) ? q : null;
    };

    /** Makes a bounded effort, and returns a configuration, or null if that found none. */
    double @Nullable [] draw(ConfigurationSpace space, SplittableRandom random);
}
