package dev.wend.planners.internal.sampling.primitives;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.function.Predicate;

/**
 * Proves corners' triangles free from a space's clearance, which must change no faster than the distance moved. A
 * triangle is free if the clearance at its centre covers it, and is otherwise halved across its longest side.
 *
 * @param resolution in metres: a triangle that comes about this close to an obstacle counts as blocked
 */
public record FreeTriangles(ConfigurationSpace space, double resolution) implements Predicate<Corner> {
    @Override
    public boolean test(Corner corner) {
        return isFree(corner.entry(), corner.exit(), corner.apex());
    }

    private boolean isFree(double[] a, double[] b, double[] c) {
        double ab = Vectors.distance(a, b);
        if (Vectors.distance(b, c) > ab || Vectors.distance(c, a) > ab) {
            return isFree(b, c, a);
        }
        double[] middle = Vectors.between(a, b, 0.5);
        double radius = Math.max(ab / 2, Vectors.distance(middle, c));
        double[] wrapped = space.axes().move(middle, 0, middle);
        double clearance = space.clearance(wrapped, 2 * Math.max(radius, resolution));
        if (clearance > radius) {
            return true;
        }
        return clearance > resolution && isFree(a, middle, c) && isFree(middle, b, c);
    }
}
