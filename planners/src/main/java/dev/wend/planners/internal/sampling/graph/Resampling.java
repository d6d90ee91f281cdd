package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.Axes;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Chen's (2011) heuristic re-sampling (section 2.3). Each round moves every inner node of a path to the sample around
 * it that has the most clearance and still connects, and then drops the nodes that are no longer needed. The radius of
 * the samples is annealed, and the rounds end when the mean clearance has stopped growing.
 *
 * @param radius of the ball around a node in the first round, in metres
 * @param decay the share of the radius that is lost in each round; 0 turns annealing off
 * @param enough the clearance in metres beyond which more counts for nothing (Chen's D_max)
 */
public record Resampling(double radius, double decay, double enough) {
    private static final int SAMPLES = 24; // about each node in a round; each costs a clearance query
    private static final int IDLE_ROUNDS = 3; // since one round may gain nothing by chance
    private static final int MOST_ROUNDS = 30; // by then the annealed radius is next to nothing
    private static final double LEAST_GAIN = 0.002; // of enough clearance: a round that gains less is idle
    private static final int FIRST_RADIUS = 4; // in robot radii: enough to move a node well off a wall
    private static final double DECAY = 0.3; // a slower one finds more room, in more rounds

    /** Returns the re-sampling that the planners use for a robot of this radius, in metres. */
    public static Resampling forRobot(double radius) {
        return new Resampling(FIRST_RADIUS * radius, DECAY, radius);
    }

    /** Returns the improved path, with the same ends; if told to stop, the path as far as it has come. */
    public List<double[]> improve(
            ConfigurationSpace space, List<double[]> path, SplittableRandom random, BooleanSupplier stop) {
        List<double[]> nodes = new ArrayList<>(path);
        double ball = radius;
        double heuristic = heuristic(space, nodes);
        int idle = 0;
        for (int round = 0; round < MOST_ROUNDS && idle < IDLE_ROUNDS; round++) {
            for (int i = 1; i + 1 < nodes.size() && !stop.getAsBoolean(); i++) {
                nodes.set(i, shift(space, nodes.get(i - 1), nodes.get(i), nodes.get(i + 1), ball, random));
            }
            for (int i = 0; i + 2 < nodes.size() && !stop.getAsBoolean(); i++) {
                while (i + 2 < nodes.size() && space.connects(nodes.get(i), nodes.get(i + 2))) {
                    nodes.remove(i + 1);
                }
            }
            double reached = heuristic(space, nodes);
            idle = reached - heuristic < LEAST_GAIN * enough ? idle + 1 : 0;
            heuristic = reached;
            ball *= 1 - decay;
        }
        return nodes;
    }

    /** Returns Chen's H: the nodes' mean clearance in metres, each counting up to {@link #enough}. */
    public double heuristic(ConfigurationSpace space, List<double[]> path) {
        double sum = 0;
        for (double[] node : path) {
            sum += space.clearance(node, enough);
        }
        return sum / path.size();
    }

    /** Among candidates with enough clearance, which the heuristic cannot tell apart, the smaller detour wins. */
    private double[] shift(
            ConfigurationSpace space,
            double[] before,
            double[] node,
            double[] after,
            double ball,
            SplittableRandom random) {
        Axes axes = space.axes();
        double[] best = node;
        double most = space.clearance(node, enough);
        double shortest = axes.travel(before, node) + axes.travel(node, after);
        for (int i = 0; i < SAMPLES; i++) {
            double[] q = axes.move(node, 1, Vectors.inBall(node.length, ball, random));
            double clearance = axes.contains(q) ? space.clearance(q, enough) : 0;
            double length = axes.travel(before, q) + axes.travel(q, after);
            if ((clearance > most || (clearance >= enough && length < shortest))
                    && space.connects(before, q)
                    && space.connects(q, after)) {
                best = q;
                most = clearance;
                shortest = length;
            }
        }
        return best;
    }
}
