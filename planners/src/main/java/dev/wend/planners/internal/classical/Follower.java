package dev.wend.planners.internal.classical;

import dev.wend.model.Point;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The way from any method's polyline to a verified trajectory. It keeps to the polyline, and never looks for another. */
final class Follower {
    private Follower() {}

    /** Offers the run a trajectory along the sketch, and returns whether one was valid. */
    static boolean offer(Trip trip, Sketch sketch) {
        // A robot that limits the change of its turning control stops wherever the curvature jumps.
        boolean jumps = Double.isInfinite(trip.query().robot().drive().turnChange());
        if (jumps && offer(trip, sketch.driven())) {
            return true;
        }
        List<Point> path = Polylines.straightened(trip, sketch.path(), sketch.tolerance());
        return (trip.limits().canSpin() && offer(trip, Corners.along(trip, path, jumps)))
                || offer(trip, Stations.along(trip, path))
                || (!jumps && offer(trip, sketch.driven()));
    }

    private static boolean offer(Trip trip, Optional<Route> middle) {
        if (middle.isEmpty()) {
            return false;
        }
        List<Arc> arcs = new ArrayList<>(trip.leaving.arcs());
        arcs.addAll(middle.get().arcs());
        arcs.addAll(trip.arriving.arcs());
        return trip.timing
                .time(new Route(trip.leaving.start(), arcs))
                .map(trip.run::offer)
                .orElse(false);
    }
}
