package dev.wend.planners.internal.flight;

import dev.wend.decomposition.internal.flight.FlightConnectivityTree;
import dev.wend.decomposition.internal.flight.OctreeCache;
import dev.wend.model.PlanOptions;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.planners.internal.sampling.graph.Endpoints;
import dev.wend.planners.internal.sampling.graph.Growth;
import dev.wend.planners.internal.sampling.graph.KeptRoadmap;
import dev.wend.planners.internal.sampling.graph.Resampling;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What replanning in the air needs of the flight planners. */
public final class FlightReplans {
    private FlightReplans() {}

    /** Returns the flight from the query's start to rest, whatever is in the way. */
    public static FlightTrajectory stop(FlightQuery query) {
        return new FlightPrimitives(query).stop();
    }

    /** Replans with the default planner, on cells that are kept. */
    public static FlightPlan onOctree(
            OctreeCache kept, FlightQuery query, PlanOptions options, Consumer<FlightPlan.Solved> improved) {
        FlightRun run = new FlightRun(FlightPipeline.NAME, () -> query, options, improved);
        Journey.of(run)
                .ifPresent(journey -> new FlightPipeline(run, journey)
                        .plan(new FlightConnectivityTree(query, kept, journey.from(), journey.goal(), run.deadline)));
        return run.finish();
    }

    /** Replans on a roadmap that is kept, with more samples about the place where the last route was blocked. */
    public static FlightPlan onRoadmap(
            KeptRoadmap roadmap, Optional<Vector3> blocked, FlightQuery query, PlanOptions options) {
        FlightRun run = new FlightRun(FlightRoadmap.NAME, () -> query, options, plan -> {});
        Journey.of(run).ifPresent(journey -> {
            FlightSpace space = FlightSpace.of(query);
            double radius = query.reach();
            Endpoints ends = new Endpoints(Geometry3d.array(journey.from()), List.of(Geometry3d.array(journey.goal())));
            Growth growth = new Growth(space, ends, FlightRoadmap.sampler(options, 2 * radius), 6 * radius, run.random);
            Resampling resampling = Resampling.forRobot(radius);
            roadmap.search(
                    growth,
                    new double[3],
                    blocked.map(Geometry3d::array),
                    path -> {
                        List<double[]> roomy = resampling.improve(space, path, run.random, run.deadline::hasPassed);
                        return run.offer(
                                Way.of(query, journey, roomy, FlightRoadmap.NAME)
                                        .flight(),
                                FlightRoadmap.NAME);
                    },
                    run.deadline::hasPassed);
        });
        return run.finish();
    }
}
