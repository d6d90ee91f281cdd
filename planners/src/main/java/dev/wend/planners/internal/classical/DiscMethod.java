package dev.wend.planners.internal.classical;

import dev.wend.model.Point;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A method that plans for a disc about the robot's origin. The first disc holds the robot at any heading. If that gives
 * no trajectory, narrower ones follow, down to the robot's half width; the true footprint always has the last word.
 */
public interface DiscMethod extends PlanningMethod {
    /** Finds a path for the query's disc. It may return anything once the deadline has passed. */
    DiscPath findPath(DiscQuery disc);

    @Override
    default Optional<String> refusal(Query query) {
        ArcLimits limits = ArcLimits.of(query.robot());
        return limits.model().isSimple() && (limits.turnLimit(1) == 0 || limits.turnLimit(-1) == 0)
                ? Optional.of(name() + " plans paths that bend both ways, but this robot turns only one way;"
                        + " use hybrid-a-star or the default planner")
                : PlanningMethod.super.refusal(query);
    }

    @Override
    default void search(PlanningRun run) {
        DiscPlanning.run(this, run);
    }

    /**
     * What a method found for one disc.
     *
     * @param path a polyline between the query's ends; empty if there is none
     * @param tolerance how far the polyline may be straightened, in metres
     * @param driven a clear route along the polyline, from a method that simulates the robot itself
     * @param failure why there is no path, as the end of a sentence that begins with the planner's name
     * @param place where the method failed, if it can tell
     * @param picture draws the method's layers
     */
    record DiscPath(
            List<Point> path,
            double tolerance,
            Optional<Route> driven,
            String failure,
            Optional<Point> place,
            Consumer<PlanningRun> picture) {

        static DiscPath of(List<Point> path, double tolerance, Consumer<PlanningRun> picture) {
            String failure = "found no passage wide enough for the robot";
            return new DiscPath(path, tolerance, Optional.empty(), failure, Optional.empty(), picture);
        }

        static DiscPath none() {
            return of(List.of(), 0, run -> {});
        }
    }
}
