package dev.wend.planners.internal.sampling;

import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.graph.Endpoints;
import dev.wend.planners.internal.sampling.graph.SamplingProblem;
import dev.wend.planners.internal.sampling.planar.GoalPoses;
import dev.wend.planners.internal.sampling.planar.PlanarSpace;
import dev.wend.planners.internal.sampling.space.MixtureSampler;
import dev.wend.planners.internal.sampling.space.Sampler;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.List;
import java.util.Optional;

/**
 * What the sampling planners share within one run: the configuration space, its ends, and the timing of its paths.
 *
 * @param sampler the one that the options name, or else the planner's own
 */
record SamplingContext(PlanningRun run, PlanarSpace space, RouteTiming timing, Endpoints ends, Sampler sampler) {
    private static final int SPREADS_ACROSS = 500; // at most, or a small robot's pairs would seldom span a wall

    /**
     * Prepares the run; if it has no ends to plan between, gives it up with the reason.
     *
     * @param ownSampler what {@code auto} stands for, or empty for targets anywhere
     * @throws IllegalArgumentException if the options name an unknown sampler
     */
    static Optional<SamplingContext> of(PlanningRun run, boolean cheapestOnly, Optional<String> ownSampler) {
        Query query = run.query();
        PlanarSpace space = PlanarSpace.of(query, cheapestOnly);
        String named = run.options().sampler();
        Optional<String> chosen = named.equals("auto") ? ownSampler : Optional.of(named);
        double spread = Math.max(query.body().reach(), space.axes().diagonal() / SPREADS_ACROSS);
        Sampler sampler = chosen.isPresent() ? MixtureSampler.parse(chosen.get(), spread) : Sampler.ANYWHERE;
        RouteTiming timing = RouteTiming.of(query);
        double[] start = space.configuration(timing.departure());
        if (!space.isFree(start)) {
            run.giveUp("no way was found to bring the robot to rest from its start without a collision;"
                    + " start slower, or try another planner");
            return Optional.empty();
        }
        List<double[]> goals = GoalPoses.of(space, timing.departure());
        if (goals.isEmpty()) {
            run.giveUp("no free pose was found at the goal "
                    + query.place(query.goal().x(), query.goal().y())
                    + "; move it away from the obstacles, or widen the tolerance");
            return Optional.empty();
        }
        return Optional.of(new SamplingContext(run, space, timing, new Endpoints(start, goals), sampler));
    }

    SamplingProblem problem(double reach) {
        return new SamplingProblem(space, ends, sampler, reach, run.random());
    }

    /** Returns the radius of the robot, in metres. */
    double size() {
        return run.query().body().reach();
    }

    /** Offers the path driven exactly along its edges, and returns whether that is valid. */
    boolean offer(List<double[]> path) {
        return space.routeAlong(path)
                .flatMap(found -> timing.time(found.route()))
                .map(run::offer)
                .orElse(false);
    }

    /** Gives the run up, unless it has a trajectory. */
    void giveUp(String searched, boolean hadPath) {
        if (run.best().isEmpty()) {
            run.giveUp(
                    hadPath
                            ? "the paths that " + searched + " found cannot be driven within the robot's limits;"
                                    + " try the default planner"
                            : searched
                                    + " found no path, which does not rule one out; try a time limit of some seconds,"
                                    + " the sampler uniform,orthogonal for narrow passages, or the default planner");
        }
    }

    static Layer.Mark line(double[] from, double[] to) {
        return new Layer.Line(List.of(new Point(from[0], from[1]), new Point(to[0], to[1])));
    }
}
