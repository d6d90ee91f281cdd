package dev.wend.planners.internal.steering;

import dev.wend.model.Trajectory;
import dev.wend.model.internal.Query;
import java.util.List;
import java.util.Optional;

/**
 * Times arcs for a robot that can neither stop nor let its turning control jump, and so cannot follow them exactly.
 */
final class Ramps {
    private Ramps() {}

    static Optional<Trajectory> follow(Query query, List<Arc> arcs) {
        return arcs.isEmpty() && LeadIns.startTurn(query) == 0
                ? Optional.of(new Script(query.robot().drive(), query.start(), 0, 0)
                        .finish(query.robot().speed().clamp(0), 0))
                : Optional.empty();
    }
}
