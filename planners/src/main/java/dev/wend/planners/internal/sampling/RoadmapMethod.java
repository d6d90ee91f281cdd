package dev.wend.planners.internal.sampling;

import dev.wend.model.Objective;
import dev.wend.model.PlanOptions;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.graph.PathShortcuts;
import dev.wend.planners.internal.sampling.graph.Resampling;
import dev.wend.planners.internal.sampling.graph.Roadmap;
import dev.wend.planners.internal.sampling.graph.RoadmapQuery;
import dev.wend.planners.internal.sampling.planar.PlanarSpace;
import dev.wend.planners.internal.sampling.planar.PlanarSpace.WaypointRoute;
import dev.wend.planners.internal.sampling.planar.WheeledPrimitives;
import dev.wend.planners.internal.steering.Route;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The planner of Chen (2011): a lazy {@link Roadmap} that doubles until it holds a path, then {@link Resampling} for
 * clearance, then straight and corner primitives.
 */
final class RoadmapMethod implements PlanningMethod {
    static final String SAMPLER = "uniform:45,gaussian:4,orthogonal:1";
    private static final int NEIGHBOURS = 12; // more join a sparse roadmap sooner, but slow each query
    private static final int FEWEST_DRAWS = 256; // in the first round, which has one for each robot-sized square
    private static final int MOST_FIRST_DRAWS = 4096; // since a large open world needs far fewer than that
    private static final int MOST_UNLIMITED_DRAWS = 1 << 15; // when to give up without a time limit
    private static final int MOST_DRAWS = 1 << 17; // with one: bounds the memory
    private static final int MOST_DRAWN = 4000; // more nodes would only swell the picture
    static final int LOCAL_RADIUS = 6; // in robot radii: how far walks and local samples go from their place

    /** All that a roadmap's nodes and edges depend on, beside the world. */
    private record RoadmapKey(Robot robot, Objective objective, double margin, String sampler, long seed) {}

    @Override
    public String name() {
        return "prm";
    }

    @Override
    public void search(PlanningRun run) {
        SamplingContext.of(run, true, Optional.of(SAMPLER)).ifPresent(RoadmapMethod::search);
    }

    /** Returns the roadmap that the run's cache keeps for queries like this one. */
    static Roadmap roadmap(SamplingContext context) {
        Query query = context.run().query();
        PlanOptions options = context.run().options();
        RoadmapKey key = new RoadmapKey(
                query.robot(), query.problem().objective(), query.margin(), options.sampler(), options.seed());
        long seed = new SplittableRandom(options.seed()).split().nextLong();
        Supplier<Roadmap> empty = () -> new Roadmap(context.space().axes(), context.sampler(), NEIGHBOURS, seed);
        return context.run().cache().keep(Roadmap.class, key, empty);
    }

    private static void search(SamplingContext context) {
        PlanningRun run = context.run();
        PlanarSpace space = context.space();
        Roadmap roadmap = roadmap(context);
        RoadmapQuery query = new RoadmapQuery(roadmap, context.problem(LOCAL_RADIUS * context.size()));
        double places = space.axes().width(0) * space.axes().width(1) / (4 * context.size() * context.size());
        int most = run.options().timeLimit().isPresent() ? MOST_DRAWS : MOST_UNLIMITED_DRAWS;
        int size = 0;
        List<double[]> path = query.search(size, run::isOver);
        boolean hadPath = !path.isEmpty();
        boolean solved = hadPath && drive(context, path);
        int draws = (int) Numbers.clamp(places, FEWEST_DRAWS, MOST_FIRST_DRAWS);
        for (; !solved && draws <= most && !run.isOver(); draws *= 2) {
            size = roadmap.grow(space, draws, run::isOver);
            path = query.search(size, run::isOver);
            if (path.isEmpty()) {
                query.wanderAfter(draws);
            } else {
                hadPath = true;
                solved = drive(context, path);
            }
        }
        int drawn = Math.min(size, MOST_DRAWN);
        run.draw(
                "roadmap",
                () -> roadmap.edges(drawn).stream()
                        .map(edge -> SamplingContext.line(edge.get(0), edge.get(1)))
                        .toList());
        context.giveUp("prm", hadPath);
    }

    /** Re-sampling and corners are made for lines; a robot whose edges are curves gets shortcuts instead. */
    static boolean drive(SamplingContext context, List<double[]> path) {
        PlanningRun run = context.run();
        PlanarSpace space = context.space();
        if (!space.hasLines()) {
            return context.offer(PathShortcuts.furthestShortcuts(space, path));
        }
        List<double[]> roomy = Resampling.forRobot(context.size()).improve(space, path, run.random(), run::isOver);
        Optional<Trajectory> braking =
                context.timing().time(new Route(context.timing().departure(), List.of()));
        Optional<WaypointRoute> lines = space.routeAlong(roomy);
        if (braking.isEmpty() || lines.isEmpty()) {
            return false;
        }
        if (run.offer(
                WheeledPrimitives.drive(run.query(), braking.get(), lines.get().route()))) {
            return true;
        }
        run.note("the corner primitives did not pass the verifier, so the robot stops and turns at each corner");
        return context.offer(roomy);
    }
}
