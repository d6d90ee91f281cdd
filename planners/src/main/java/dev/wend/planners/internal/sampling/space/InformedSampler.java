package dev.wend.planners.internal.sampling.space;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Samples uniformly where a path cheaper than {@code cost} can pass (Gammell, Srinivasa and Barfoot, 2014): positions
 * in the prolate spheroid |q − start| + |q − goal| ≤ cost, and any angles.
 */
public final class InformedSampler implements Sampler {
    private final double[] start;
    private final double[] goal;
    private final double cost;

    public InformedSampler(double[] start, double[] goal, double cost) {
        this.start = start;
        this.goal = goal;
        this.cost = cost;
    }

    @Override
    public double @Nullable [] draw(ConfigurationSpace space, SplittableRandom random) {
        Axes axes = space.axes();
        int n = axes.positions();
        double[] q = axes.uniform(random);
        double apart = axes.travel(start, goal);
        double minor = Math.sqrt(Math.max(0, cost * cost - apart * apart)) / 2;
        double boxRatio = cost / minor / 2;
        for (int i = 0; i < n; i++) {
            boxRatio *= 2 * minor / axes.width(i);
        }
        if (boxRatio > 2) {
            // The spheroid is the larger of the two, so fewer draws are lost this way round.
            return axes.travel(start, q) + axes.travel(q, goal) <= cost ? q : null;
        }
        double[] major = Vectors.unit(Arrays.copyOf(Vectors.minus(goal, start), n));
        double[] ball = Vectors.inBall(n, 1, random);
        double elongation = (cost / 2 - minor) * Vectors.dot(ball, major);
        for (int i = 0; i < n; i++) {
            q[i] = (start[i] + goal[i]) / 2 + minor * ball[i] + elongation * major[i];
        }
        return axes.contains(q) ? q : null;
    }
}
