package dev.wend.planners.internal.sampling;

import dev.wend.model.Objective;
import dev.wend.model.PlanOptions;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.graph.Paths;
import dev.wend.planners.internal.sampling.graph.Resampling;
import dev.wend.planners.internal.sampling.graph.Roadmap;
import dev.wend.planners.internal.sampling.graph.RoadmapQuery;
import dev.wend.planners.internal.sampling.planar.Itinerary;
import dev.wend.planners.internal.sampling.planar.PlanarSpace;
import dev.wend.planners.internal.sampling.planar.WheeledPrimitives;
import dev.wend.planners.internal.steering.Route;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Chen's planner: a lazy roadmap that doubles until it holds a path, then re-sampling, then the primitives. */
final class RoadmapMethod implements PlanningMethod {
    static final String SAMPLER = "uniform:45,gaussian:4,orthogonal:1";
    private static final int NEIGHBOURS = 12;
    private static final int FEWEST_DRAWS = 256;
    private static final int MOST_FIRST_DRAWS = 4096;
    private static final int MOST_UNLIMITED_DRAWS = 1 << 15;
    private static final int MOST_DRAWS = 1 << 17;
    private static final int DRAWS_PER_WALK = 8;
    private static final int MOST_WALKS = 256;
    private static final int MOST_DRAWN = 4000;

    /** All that a roadmap's nodes and edges depend on, beside the world. */
    private record Key(Robot robot, Objective objective, double margin, String sampler, long seed) {}

    @Override
    public String name() {
        return "prm";
    }

    @Override
    public void search(PlanningRun run) {
        Arena.of(run, true, Optional.of(SAMPLER)).ifPresent(RoadmapMethod::search);
    }

    /** Returns the roadmap that the run's workspace keeps for queries like this one. */
    static Roadmap roadmap(Arena arena) {
        Query query = arena.run().query();
        PlanOptions options = arena.run().options();
        Key key =
                new Key(query.robot(), query.problem().objective(), query.margin(), options.sampler(), options.seed());
        long seed = new SplittableRandom(options.seed()).split().nextLong();
        return arena.run()
                .workspace()
                .keep(Roadmap.class, key, () -> new Roadmap(arena.space().axes(), arena.sampler(), NEIGHBOURS, seed));
    }

    private static void search(Arena arena) {
        PlanningRun run = arena.run();
        PlanarSpace space = arena.space();
        Roadmap roadmap = roadmap(arena);
        RoadmapQuery query = new RoadmapQuery(roadmap, arena.growth(6 * arena.size()));
        double places = space.axes().width(0) * space.axes().width(1) / (4 * arena.size() * arena.size());
        int most = run.options().timeLimit().isPresent() ? MOST_DRAWS : MOST_UNLIMITED_DRAWS;
        int size = 0;
        List<double[]> path = query.search(size, run::isOver);
        boolean hadPath = !path.isEmpty();
        boolean solved = hadPath && drive(arena, path);
        int draws = (int) Numbers.clamp(places, FEWEST_DRAWS, MOST_FIRST_DRAWS);
        for (; !solved && draws <= most && !run.isOver(); draws *= 2) {
            size = roadmap.grow(space, draws, run::isOver);
            path = query.search(size, run::isOver);
            if (path.isEmpty()) {
                query.wander(Math.min(draws / DRAWS_PER_WALK, MOST_WALKS));
            } else {
                hadPath = true;
                solved = drive(arena, path);
            }
        }
        int drawn = Math.min(size, MOST_DRAWN);
        run.draw(
                "roadmap",
                () -> roadmap.edges(drawn).stream()
                        .map(edge -> Arena.line(edge.get(0), edge.get(1)))
                        .toList());
        arena.giveUp("prm", hadPath);
    }

    /** Re-sampling and corners are made for lines; a robot whose edges are curves gets shortcuts instead. */
    static boolean drive(Arena arena, List<double[]> path) {
        PlanningRun run = arena.run();
        PlanarSpace space = arena.space();
        if (!space.hasLines()) {
            return arena.offer(Paths.furthestShortcuts(space, path));
        }
        List<double[]> roomy = Resampling.forRobot(arena.size()).improve(space, path, run.random(), run::isOver);
        Optional<Trajectory> leadIn =
                arena.timing().time(new Route(arena.timing().departure(), List.of()));
        Optional<Itinerary> lines = space.itinerary(roomy);
        if (leadIn.isEmpty() || lines.isEmpty()) {
            return false;
        }
        if (run.offer(
                WheeledPrimitives.drive(run.query(), leadIn.get(), lines.get().route()))) {
            return true;
        }
        run.note("the corner primitives did not pass the verifier, so the robot stops and turns at each corner");
        return arena.offer(roomy);
    }
}
