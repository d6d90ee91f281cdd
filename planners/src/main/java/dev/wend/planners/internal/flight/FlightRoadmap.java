package dev.wend.planners.internal.flight;

import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.planners.internal.run.FlightPlanningRun;
import dev.wend.planners.internal.sampling.graph.Resampling;
import dev.wend.planners.internal.sampling.space.MixtureSampler;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.List;
import java.util.Optional;

/** Chen's planner (2011) in three dimensions: the probabilistic roadmap, then re-sampling, then the primitives. */
final class FlightRoadmap {
    private static final int SPREADS_ACROSS = 500; // at most, or a tiny robot's pairs rarely meet an obstacle
    private static final int MOST_UNLIMITED_DRAWS = 1 << 14; // without a time limit, giving up must come soon
    private static final int MOST_DRAWS = 1 << 17; // with one, this bounds the memory
    private static final int MOST_DRAWN = 600; // nodes in the picture; more would hide the obstacles

    static final String NAME = "prm";
    static final double SPREAD = 2; // of paired samples, in radii: a passage that is narrow for the robot is this wide

    /** Few bridges, since each takes many tries; Gaussian pairs find most passages more cheaply. */
    private static final String SAMPLER = "uniform:8,gaussian:16,orthogonal:1";

    private final FlightPlanningRun run;
    private final FlightEndpoints ends;
    private final RoadmapSearch search;

    FlightRoadmap(FlightPlanningRun run, FlightEndpoints ends) {
        this.run = run;
        this.ends = ends;
        FlightSpace space = FlightSpace.of(run.query());
        double radius = run.query().reach();
        Sampler sampler =
                sampler(run.options(), Math.max(SPREAD * radius, space.axes().diagonal() / SPREADS_ACROSS));
        search = new RoadmapSearch(
                space, ends.points(), sampler, radius, run.random().split());
    }

    static Sampler sampler(PlanOptions options, double spread) {
        return MixtureSampler.parse(options.sampler().equals("auto") ? SAMPLER : options.sampler(), spread);
    }

    /** Returns how many draws are made before the roadmap gives up. */
    static int mostDraws(PlanOptions options) {
        return options.timeLimit().isPresent() ? MOST_DRAWS : MOST_UNLIMITED_DRAWS;
    }

    static void search(FlightPlanningRun run) {
        FlightEndpoints.of(run).ifPresent(ends -> new FlightRoadmap(run, ends).plan());
    }

    private void plan() {
        if (find(mostDraws(run.options()), run.deadline()).isEmpty()) {
            run.giveUp(
                    "the roadmap holds no path, which rules none out; try a time limit, another seed or the default planner");
        }
        run.draw("roadmap", () -> search.edges(MOST_DRAWN).stream().map(WaypointFlight::polyline));
    }

    /** Returns the first path whose flight is valid, having offered that. */
    Optional<WaypointFlight> find(int draws, Deadline deadline) {
        run.stage("growing a roadmap");
        for (List<double[]> path = search.next(draws, deadline); !path.isEmpty(); path = search.next(draws, deadline)) {
            Optional<WaypointFlight> flown = offer(run, ends, path, deadline);
            if (flown.isPresent()) {
                return flown;
            }
        }
        return Optional.empty();
    }

    /** Re-samples a path for clearance and offers its flight. Returns that if it is valid. */
    static Optional<WaypointFlight> offer(
            FlightPlanningRun run, FlightEndpoints ends, List<double[]> path, Deadline deadline) {
        Resampling resampling = Resampling.forRobot(run.query().reach());
        List<double[]> clearer =
                resampling.improve(FlightSpace.of(run.query()), path, run.random(), deadline::hasPassed);
        WaypointFlight flown = WaypointFlight.of(run.query(), ends, clearer, NAME);
        return run.offer(flown.flight(), NAME) ? Optional.of(flown) : Optional.empty();
    }
}
