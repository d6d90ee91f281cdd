package dev.wend.planners.internal.miqp;

import dev.wend.model.PlanOptions;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.Optional;

/**
 * The baseline for the default planner's discrete choices. It goes to the nearest place first, and keeps to the quickest route.
 * If anything is in its way, it lets every moving obstacle pass first. Its legs and its refinement are made as the default planner
 * makes them, so only the choices differ.
 */
final class GreedyPlanner implements PlanningMethod {
    static final String NAME = "greedy";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void requireKnown(PlanOptions options) {
        WarmStart.method(options).ifPresent(method -> method.requireKnown(options));
    }

    @Override
    public Optional<String> refusal(Query query) {
        return Optional.empty();
    }

    @Override
    public void search(PlanningRun run) {
        new TourPipeline(run, true).search();
    }
}
