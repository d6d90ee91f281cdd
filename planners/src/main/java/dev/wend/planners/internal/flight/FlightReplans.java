package dev.wend.planners.internal.flight;

import dev.wend.decomposition.internal.flight.OctreeCache;
import dev.wend.model.PlanOptions;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.planners.internal.run.FlightPlanningRun;
import dev.wend.planners.internal.sampling.graph.KeptRoadmap;
import dev.wend.planners.internal.sampling.graph.SamplingProblem;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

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
        FlightPlanningRun run = new FlightPlanningRun(FlightPipeline.NAME, () -> query, options, improved);
        FlightPipeline.search(run, Optional.of(kept));
        return run.finish();
    }

    /** Replans on a roadmap that is kept, with more samples about the place where the last route was blocked. */
    public static FlightPlan onRoadmap(
            KeptRoadmap roadmap, Optional<Vector3> blocked, FlightQuery query, PlanOptions options) {
        FlightPlanningRun run = new FlightPlanningRun(FlightRoadmap.NAME, () -> query, options, plan -> {});
        FlightEndpoints.of(run).ifPresent(ends -> {
            double radius = query.reach();
            Sampler sampler = FlightRoadmap.sampler(options, FlightRoadmap.SPREAD * radius);
            SamplingProblem sampling = new SamplingProblem(
                    FlightSpace.of(query), ends.points(), sampler, RoadmapSearch.RANGE * radius, run.random());
            Predicate<List<double[]>> accept =
                    path -> FlightRoadmap.offer(run, ends, path, run.deadline()).isPresent();
            roadmap.search(sampling, new double[3], blocked.map(Geometry3d::array), accept, run.deadline()::hasPassed);
        });
        return run.finish();
    }
}
