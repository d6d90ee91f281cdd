package dev.wend.planners.internal.sampling;

import dev.wend.model.Point;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.graph.KeptRoadmap;
import java.util.Optional;

/**
 * One replan on a {@link KeptRoadmap}, with re-sampling and primitives as in {@code prm}.
 *
 * @param blocked where the last route was blocked, in world coordinates
 */
public record KeptRoadmapMethod(KeptRoadmap roadmap, Optional<Point> blocked) implements PlanningMethod {
    @Override
    public String name() {
        return "prm";
    }

    @Override
    public void search(PlanningRun run) {
        Point origin = run.query().scene().origin();
        SamplingContext.of(run, true, Optional.of(RoadmapMethod.SAMPLER)).ifPresent(context -> {
            if (!roadmap.search(
                    context.problem(RoadmapMethod.LOCAL_RADIUS * context.size()),
                    new double[] {origin.x(), origin.y()},
                    blocked.map(at -> new double[] {at.x(), at.y()}),
                    path -> RoadmapMethod.drive(context, path),
                    run::isOver)) {
                run.giveUp("the roadmap holds no path, which rules none out; try another seed or the default planner");
            }
        });
    }
}
