package dev.wend.planners.internal.search;

import dev.wend.model.Trajectory;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.Timing;
import java.util.Optional;

/** A clear route from a timing's departure to the goal, with its estimated cost. */
record Candidate(Timing timing, Route route, double cost) {
    Optional<Trajectory> trajectory() {
        return timing.time(route);
    }
}
