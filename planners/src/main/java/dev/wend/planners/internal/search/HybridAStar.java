package dev.wend.planners.internal.search;

import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.Query;
import dev.wend.planners.internal.Method;
import dev.wend.planners.internal.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel, 2010), for every planar robot: a search over continuous states with
 * an obstacle-blind nonholonomic heuristic, a holonomic one among the obstacles, and analytic expansions.
 */
public final class HybridAStar implements Method {
    private static final int MOST_MARKS = 4000;

    @Override
    public String name() {
        return "hybrid-a-star";
    }

    @Override
    public void search(Run run) {
        Ends ends = Ends.of(run.query());
        if (ends.timings().isEmpty()) {
            run.giveUp(
                    run.query().collisions().isFree(run.query().start())
                            ? "every tried way of braking from the start's speed hits something; try a slower start"
                            : "the robot collides at the start; move the start");
            return;
        }
        if (ends.goals().isEmpty()) {
            run.giveUp("no free pose was found at the goal; move it or widen the tolerance");
            return;
        }
        FirstSearch first = FirstSearch.run(run.query(), ends, run.deadline(), run::offer);
        run.draw("Hybrid A* search", () -> first.search.marks(MOST_MARKS));
        if (first.found.isEmpty()) {
            run.giveUp(
                    first.guide.isConnected()
                            ? "Hybrid A* found no manoeuvre among " + first.search.size()
                                    + " states; try a smaller clearance, a wider tolerance or another planner"
                            : "Hybrid A* found no passage to the goal wide enough for the robot; try a smaller"
                                    + " clearance, or the default planner for a proof");
        } else if (!run.isOver()) {
            varied(first, run.deadline()).forEach(run::offer);
        }
    }

    /**
     * Hands over up to ten collision-free trajectories that differ in their gears or in the sides on which they pass
     * obstacles, in the query's local frame. They come by the estimated cost once smoothed, least first, which need not
     * be the order of their own durations. The work is bounded and deterministic; if the deadline cuts it short, what
     * has been found by then is still handed over.
     */
    public static void guesses(Query query, Deadline deadline, Consumer<Trajectory> consumer) {
        Ends ends = Ends.of(query);
        if (!ends.timings().isEmpty() && !ends.goals().isEmpty()) {
            varied(FirstSearch.run(query, ends, deadline, trajectory -> true), deadline)
                    .forEach(consumer);
        }
    }

    private static List<Trajectory> varied(FirstSearch first, Deadline deadline) {
        List<Trajectory> trajectories = new ArrayList<>();
        if (first.found.isPresent()) {
            for (Candidate candidate : Variety.of(first.setting, first.found.get(), deadline)) {
                candidate.trajectory().ifPresent(trajectories::add);
            }
        }
        return trajectories.isEmpty()
                ? first.found.flatMap(Candidate::trajectory).stream().toList()
                : trajectories;
    }
}
