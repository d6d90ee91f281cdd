package dev.wend.planners.internal.flight;

import dev.wend.model.Deadline;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.planners.internal.sampling.graph.Resampling;
import dev.wend.planners.internal.sampling.space.Mixture;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.List;
import java.util.Optional;

/** Chen's planner in three dimensions: the roadmap, then re-sampling, then the primitives. */
final class FlightRoadmap {
    static final String NAME = "prm";

    private static final String SAMPLER = "uniform:8,gaussian:16,orthogonal:1";
    private static final int MOST_UNLIMITED_DRAWS = 1 << 14;
    private static final int MOST_DRAWS = 1 << 17;
    private static final int MOST_DRAWN = 600;

    private final FlightRun run;
    private final Journey journey;
    private final FlightSpace space;
    private final RoadmapSearch search;

    FlightRoadmap(FlightRun run, Journey journey) {
        this.run = run;
        this.journey = journey;
        space = FlightSpace.of(run.query);
        double radius = run.query.reach();
        Sampler sampler = sampler(run.options, Math.max(2 * radius, space.axes().diagonal() / 500));
        search = new RoadmapSearch(
                space,
                Geometry3d.array(journey.from()),
                Geometry3d.array(journey.goal()),
                sampler,
                radius,
                run.random.split());
    }

    static Sampler sampler(PlanOptions options, double spread) {
        return Mixture.parse(options.sampler().equals("auto") ? SAMPLER : options.sampler(), spread);
    }

    /** Returns how many draws are made before the roadmap gives up. */
    static int mostDraws(PlanOptions options) {
        return options.timeLimit().isPresent() ? MOST_DRAWS : MOST_UNLIMITED_DRAWS;
    }

    void plan() {
        if (find(mostDraws(run.options), run.deadline).isEmpty()) {
            run.fail(
                    Plan.Status.NOT_FOUND,
                    "the roadmap holds no path, which rules none out; try a time limit, another seed or the default planner",
                    Optional.empty());
        }
        run.draw(
                "roadmap",
                () -> search.edges(MOST_DRAWN).stream()
                        .map(edge -> edge.stream().map(Geometry3d::vector).toList()));
    }

    /** Returns the first path whose flight is valid, having offered that. */
    Optional<Way> find(int draws, Deadline deadline) {
        run.stage("growing a roadmap");
        for (List<double[]> path = search.next(draws, deadline); !path.isEmpty(); path = search.next(draws, deadline)) {
            List<double[]> roomy =
                    Resampling.forRobot(run.query.reach()).improve(space, path, run.random, deadline::hasPassed);
            Way way = Way.of(run.query, journey, roomy, NAME);
            if (run.offer(way.flight(), NAME)) {
                return Optional.of(way);
            }
        }
        return Optional.empty();
    }
}
