package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.Sampler;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chen's (2011) roadmap for an unknown world (his algorithm 2), whose nodes outlive a query. Samples are added about
 * the place where the last path was blocked, and then further about it and everywhere until there is a path. When they
 * pass a threshold, the roadmap is regenerated from the trail of nodes that the robot has passed.
 *
 * <p>It cannot deadlock: the trail is bounded and does not count towards the threshold, and no regeneration interrupts
 * a search. Edges are checked lazily, against the map as it is at each query. For one thread.
 */
public final class KeptRoadmap {
    static final int THRESHOLD = 1500; // samples kept: more remember more, but slow each replan
    static final int LONGEST_TRAIL = 500; // nodes kept behind the robot, as its way back

    private static final int NEIGHBOURS = 14; // more join a sparse roadmap sooner, but slow each replan
    private static final int LOCAL_SAMPLES = 40; // about a blockage: few, as more follow if they give no path
    private static final int FEWEST_DRAWS = 128; // in the first round after those; each round doubles them
    private static final int MOST_DRAWS = 1 << 15; // when to give up

    /**
     * By how many radii of local sampling a path may outgrow the blocked one before more samples are drawn. A search
     * without a bound that fails tries every edge behind the robot, and there are many once it has come some way.
     */
    private static final double DETOUR = 3;

    /** Nodes are kept in the world's frame, since a query's may move. */
    private final Deque<double[]> trail = new ArrayDeque<>();

    private List<double[]> samples = new ArrayList<>();
    private List<double[]> lastPath = List.of();

    /** Returns the number of nodes that are kept. */
    public int size() {
        return trail.size() + samples.size();
    }

    /**
     * Hands paths to {@code drive} until it accepts one, and returns whether it did.
     *
     * @param problem whose reach is the radius of local sampling
     * @param origin the world position of the space's origin
     * @param blocked the world position at which the last path was blocked
     */
    public boolean search(
            SamplingProblem problem,
            double[] origin,
            Optional<double[]> blocked,
            Predicate<List<double[]>> drive,
            BooleanSupplier stop) {
        ConfigurationSpace space = problem.space();
        double left = regenerate(shifted(problem.ends().start(), 1, origin), space);
        double first = blocked.isPresent() ? left + DETOUR * problem.reach() : Double.POSITIVE_INFINITY;
        Deque<double[]> known = new ArrayDeque<>();
        for (int i = 0; i < LOCAL_SAMPLES && blocked.isPresent(); i++) {
            samples.add(about(blocked.get(), problem.reach(), problem));
        }
        samples.removeIf(q -> !space.isFree(shifted(q, -1, origin)));
        Stream.concat(trail.stream(), samples.stream())
                .map(q -> shifted(q, -1, origin))
                .filter(space::isFree)
                .forEach(known::add);
        Sampler sampler = (within, random) -> {
            if (!known.isEmpty()) {
                return known.remove();
            }
            double[] q = draw(problem, origin, blocked, random);
            if (q != null) {
                samples.add(shifted(q, 1, origin));
            }
            return q;
        };
        Roadmap roadmap =
                new Roadmap(space.axes(), sampler, NEIGHBOURS, problem.random().nextLong());
        RoadmapQuery query = new RoadmapQuery(roadmap, problem);
        int kept = known.size();
        for (int draws = 0; draws <= MOST_DRAWS && !stop.getAsBoolean(); draws = Math.max(FEWEST_DRAWS, 2 * draws)) {
            List<double[]> path = query.search(
                    roadmap.grow(space, kept + draws, stop), draws == 0 ? first : Double.POSITIVE_INFINITY, stop);
            if (!path.isEmpty() && drive.test(path)) {
                lastPath = path.stream().map(q -> shifted(q, 1, origin)).toList();
                return true;
            }
            query.wanderAfter(draws);
        }
        return false;
    }

    /**
     * Moves the part of the last path that lies behind the robot to the trail. The rest outlives a regeneration too, and
     * its length from the robot on is returned, in metres.
     */
    private double regenerate(double[] robot, ConfigurationSpace space) {
        int passed = IntStream.range(0, lastPath.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> Vectors.distance(lastPath.get(i), robot)))
                .orElse(0);
        lastPath.stream().limit(passed).forEach(trail::add);
        trail.add(robot);
        while (trail.size() > LONGEST_TRAIL) {
            trail.remove();
        }
        if (samples.size() > THRESHOLD) {
            samples = new ArrayList<>(lastPath.subList(passed, lastPath.size()));
        }
        double left = 0;
        for (int i = passed; i < lastPath.size(); i++) {
            left += space.axes().travel(i == passed ? robot : lastPath.get(i - 1), lastPath.get(i));
        }
        lastPath = List.of();
        return left;
    }

    /** The way round is most often just beyond the local samples, so every other draw looks there. */
    private static double @Nullable [] draw(
            SamplingProblem problem, double[] origin, Optional<double[]> blocked, SplittableRandom random) {
        if (blocked.isPresent() && random.nextBoolean()) {
            double[] q = shifted(about(blocked.get(), 2 * problem.reach(), problem), -1, origin);
            if (problem.space().isFree(q)) {
                return q;
            }
        }
        return problem.sampler().draw(problem.space(), random);
    }

    private static double[] about(double[] place, double radius, SamplingProblem problem) {
        double[] q = problem.space().axes().uniform(problem.random());
        double[] offset = Vectors.inBall(place.length, radius, problem.random());
        System.arraycopy(Vectors.add(place, 1, offset), 0, q, 0, place.length);
        return q;
    }

    private static double[] shifted(double[] q, int sign, double[] origin) {
        return Vectors.add(q, sign, Arrays.copyOf(origin, q.length));
    }
}
