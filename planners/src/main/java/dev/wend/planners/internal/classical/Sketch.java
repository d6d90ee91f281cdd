package dev.wend.planners.internal.classical;

import dev.wend.model.Point;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.Route;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What a method found for one disc.
 *
 * @param path a polyline between the trip's ends; empty if there is none
 * @param tolerance how far the polyline may be straightened, in metres
 * @param driven a clear route along the polyline, from a method that simulates the robot itself
 * @param failure why there is no path, as the end of a sentence that begins with the planner's name
 * @param place where the method failed, if it can tell
 * @param picture draws the method's layers
 */
public record Sketch(
        List<Point> path,
        double tolerance,
        Optional<Route> driven,
        String failure,
        Optional<Point> place,
        Consumer<PlanningRun> picture) {
    /** For a method whose failure has no place. */
    public Sketch(
            List<Point> path, double tolerance, Optional<Route> driven, String failure, Consumer<PlanningRun> picture) {
        this(path, tolerance, driven, failure, Optional.empty(), picture);
    }

    static Sketch of(List<Point> path, double tolerance, Consumer<PlanningRun> picture) {
        return new Sketch(path, tolerance, Optional.empty(), "found no passage wide enough for the robot", picture);
    }

    static Sketch none() {
        return of(List.of(), 0, run -> {});
    }
}
