package dev.wend.planners.internal.sampling.space;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Samples near the boundary of free space (Boor, Overmars and van der Stappen, 1999): of two configurations a normally
 * distributed distance apart, keeps the free one if the other collides.
 *
 * @param spread the standard deviation of that distance, in metres
 */
public record GaussianSampler(double spread) implements Sampler {
    @Override
    public double @Nullable [] draw(ConfigurationSpace space, SplittableRandom random) {
        Axes axes = space.axes();
        double[] first = axes.uniform(random);
        double[] second = axes.move(first, spread * random.nextGaussian(), Vectors.direction(first.length, random));
        boolean free = space.isFree(first);
        if (free == space.isFree(second)) {
            return null;
        }
        return free ? first : second;
    }
}
