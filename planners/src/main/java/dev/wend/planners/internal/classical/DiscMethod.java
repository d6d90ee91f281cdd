package dev.wend.planners.internal.classical;

import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.ArcLimits;
import java.util.Optional;

/**
 * A method that plans for a disc about the robot's origin. The first disc holds the robot at any heading. If that gives
 * no trajectory, narrower ones follow, down to the robot's half width; the true footprint always has the last word.
 */
public interface DiscMethod extends PlanningMethod {
    /** Finds a path for the trip's disc. It may return anything once the trip's deadline has passed. */
    Sketch sketch(Trip trip);

    @Override
    default Optional<String> refusal(Query query) {
        ArcLimits limits = ArcLimits.of(query.robot());
        return limits.turnLimit(1) == 0 || limits.turnLimit(-1) == 0
                ? Optional.of(name() + " plans paths that bend both ways, but this robot turns only one way;"
                        + " use hybrid-a-star or the default planner")
                : Optional.empty();
    }

    @Override
    default void search(PlanningRun run) {
        Attempts.run(this, run);
    }
}
