package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Trajectory;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.Optional;

/** A clear route from a timing's departure to the goal, with its estimated cost. */
record RouteCandidate(RouteTiming timing, Route route, double cost) {
    Optional<Trajectory> trajectory() {
        return timing.time(route);
    }
}
