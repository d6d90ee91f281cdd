package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Trajectory;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel, 2010), for every planar robot: a search over continuous states with
 * an obstacle-blind nonholonomic heuristic, a holonomic one among the obstacles, and analytic expansions.
 *
 * <p>A {@link FirstSearch} gives a trajectory early, and {@link AlternativeRoutes} better ones. Both run a {@link
 * BidirectionalSearch} of two {@link SearchTree}s.
 */
public final class HybridAStar implements PlanningMethod {
    private static final int MOST_MARKS = 4000; // more lines would only swell the picture

    @Override
    public String name() {
        return "hybrid-a-star";
    }

    @Override
    public void search(PlanningRun run) {
        findFirst(run, run::offer).filter(alternatives -> !run.isOver()).ifPresent(alternatives -> {
            alternatives.shortened(run.deadline());
            alternatives
                    .gather(AlternativeRoutes.Round.THOROUGH, run.deadline())
                    .forEach(run::offer);
        });
    }

    /**
     * Offers the run a first trajectory, or tells it why there is none.
     *
     * @param improved hears of the better ones that the alternatives come to
     * @return the means to find others, if there is a first
     */
    public static Optional<AlternativeRoutes> findFirst(PlanningRun run, Consumer<Trajectory> improved) {
        SearchEnds ends = SearchEnds.of(run.query());
        if (ends.timings().isEmpty()) {
            run.giveUp(
                    run.query().collisions().isFree(run.query().start())
                            ? "every tried way of braking from the start's speed hits something; try a slower start"
                            : "the robot collides at the start; move the start");
            return Optional.empty();
        }
        if (ends.goals().isEmpty()) {
            run.giveUp("no free pose was found at the goal; move it or widen the tolerance");
            return Optional.empty();
        }
        FirstSearch first = FirstSearch.run(run.query(), ends, run.isSolved(), run.deadline(), run::offer);
        run.draw("Hybrid A* search", () -> first.search.marks(MOST_MARKS));
        if (first.found.isEmpty()) {
            run.giveUp(
                    first.guide.isConnected()
                            ? "Hybrid A* found no manoeuvre among " + first.search.size()
                                    + " states; try a smaller clearance, a wider tolerance or another planner"
                            : "Hybrid A* found no passage to the goal wide enough for the robot; try a smaller"
                                    + " clearance, or the default planner for a proof");
        }
        return first.found.map(found -> new AlternativeRoutes(first.context, found, improved));
    }
}
