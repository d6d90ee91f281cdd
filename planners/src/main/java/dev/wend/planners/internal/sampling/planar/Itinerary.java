package dev.wend.planners.internal.sampling.planar;

import dev.wend.planners.internal.steering.Route;
import java.util.List;

/**
 * A path as a route.
 *
 * @param waypoints for each inner node of the path, the number of arcs that lead up to it
 */
public record Itinerary(Route route, List<Integer> waypoints) {
    public Itinerary {
        waypoints = List.copyOf(waypoints);
    }
}
