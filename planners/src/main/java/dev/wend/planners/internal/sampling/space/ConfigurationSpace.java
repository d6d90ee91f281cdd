package dev.wend.planners.internal.sampling.space;

import org.jspecify.annotations.Nullable;

/**
 * What trees, roadmaps and samplers know of a robot in its world. A configuration is an array of coordinates on the
 * {@link Axes}, with its angles wrapped, which nobody changes once it is made. A space serves one thread at a time.
 */
public interface ConfigurationSpace {
    Axes axes();

    /** Returns the distance in metres to the nearest obstacle, up to {@code cap}; not above 0 in a collision. */
    double clearance(double[] q, double cap);

    /** Returns whether the robot may stand here. Nothing outside the axes' box is free. */
    default boolean isFree(double[] q) {
        return axes().contains(q) && clearance(q, 1e-9) > 0;
    }

    /** Returns whether the local path is free, both ends included. The way back may be another path. */
    boolean connects(double[] from, double[] to);

    /** Returns the cost of the local path in metres, never less than the distance between the two positions. */
    default double cost(double[] from, double[] to) {
        return axes().distance(from, to);
    }

    /**
     * Goes at most about {@code reach} metres towards a target, which need not be free.
     *
     * @param backwards whether the robot is to drive from the result to {@code from}, as in a tree rooted at the goal
     * @return a configuration that {@linkplain #connects connects} with {@code from}, or null if the way is barred
     */
    default double @Nullable [] advance(double[] from, double[] target, double reach, boolean backwards) {
        double distance = axes().distance(from, target);
        double[] to = distance <= reach ? target : axes().move(from, reach / distance, axes().step(from, target));
        return (backwards ? connects(to, from) : connects(from, to)) ? to : null;
    }
}
