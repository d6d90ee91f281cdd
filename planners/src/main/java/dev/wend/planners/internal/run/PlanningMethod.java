package dev.wend.planners.internal.run;

import dev.wend.model.PlanOptions;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Vias;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Optional;

/** A planning method. One instance serves concurrent runs. */
public interface PlanningMethod {
    /** Returns the name that {@code --planner} and {@code --warm-start} take. */
    String name();

    /** Throws {@link IllegalArgumentException} if the options name something that this method needs and that does not exist. */
    default void requireKnown(PlanOptions options) {}

    /** Returns whether the method goes on from {@link PlanOptions#previous}. */
    default boolean usesPrevious() {
        return false;
    }

    /** Returns whether the method honours an objective's preferred clearance and its aim. */
    default boolean weighsComfort() {
        return false;
    }

    /** Returns whether the method serves holonomic robots and trailers, and not only {@linkplain RobotModel#isSimple simple} ones. */
    default boolean servesEveryModel() {
        return false;
    }

    /** Returns why the method cannot serve this robot or request, if it cannot. */
    default Optional<String> refusal(Query query) {
        if (!Vias.isSingleTrip(query.problem())) {
            return Optional.of(name() + " cannot plan with " + Vias.beyondSingleTrip(query.problem())
                    + "; use the default planner, with --warm-start " + name() + " for its legs");
        }
        return servesEveryModel() || query.model().isSimple()
                ? Optional.empty()
                : Optional.of(name() + " cannot plan for " + query.model().describe()
                        + "; use the default planner or hybrid-a-star");
    }

    /**
     * Offers trajectories to the run, until it {@linkplain PlanningRun#isOver is over} or a fixed amount of work is done. The
     * start is free, and so is some pose at the goal. Nothing but the run's deadline may depend on the clock.
     */
    void search(PlanningRun run);
}
