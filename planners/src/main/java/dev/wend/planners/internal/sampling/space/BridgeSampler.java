package dev.wend.planners.internal.sampling.space;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Samples in narrow passages: keeps the free middle of a bridge whose two ends collide (Hsu, Jiang, Reif and Sun,
 * 2003).
 *
 * <p>Corners of rooms pass that test too. Chen's orthogonal test turns them away: it lays segments through the middle,
 * orthogonal to the bridge and to one another, and keeps the sample only if the two sides of each are both free or both
 * blocked. A side is looked at halfway too, so that it does not reach through a thin wall unnoticed.
 *
 * @param spread the standard deviation of the bridge's length, in metres
 * @param orthogonal the length of the orthogonal segments as a multiple of the bridge's (Chen's λ), or 0 for none
 */
public record BridgeSampler(double spread, double orthogonal) implements Sampler {
    /** Chen's λ for the orthogonal test. */
    static final double ORTHOGONAL = 1.5;

    @Override
    public double @Nullable [] draw(ConfigurationSpace space, SplittableRandom random) {
        Axes axes = space.axes();
        double[] first = axes.uniform(random);
        if (space.isFree(first)) {
            return null;
        }
        double length = spread * Math.abs(random.nextGaussian());
        double[] along = Vectors.direction(first.length, random);
        if (space.isFree(axes.move(first, length, along))) {
            return null;
        }
        double[] middle = axes.move(first, length / 2, along);
        if (!space.isFree(middle)) {
            return null;
        }
        if (orthogonal > 0) {
            double half = orthogonal * length / 2;
            for (double[] across : orthogonalTo(along, random)) {
                if (isOpen(space, middle, half, across) != isOpen(space, middle, -half, across)) {
                    return null;
                }
            }
        }
        return middle;
    }

    /** Completes a unit vector to a random orthonormal basis by Gram and Schmidt's process; returns the others. */
    static List<double[]> orthogonalTo(double[] along, SplittableRandom random) {
        List<double[]> basis = new ArrayList<>();
        basis.add(along);
        while (basis.size() < along.length) {
            double[] next = Vectors.direction(along.length, random);
            for (double[] known : basis) {
                next = Vectors.add(next, -Vectors.dot(next, known), known);
            }
            if (Vectors.norm(next) > 1e-3) {
                basis.add(Vectors.unit(next));
            }
        }
        return basis.subList(1, basis.size());
    }

    private static boolean isOpen(ConfigurationSpace space, double[] middle, double length, double[] direction) {
        return space.isFree(space.axes().move(middle, length, direction))
                && space.isFree(space.axes().move(middle, length / 2, direction));
    }
}
