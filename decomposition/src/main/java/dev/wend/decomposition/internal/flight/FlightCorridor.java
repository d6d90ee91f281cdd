package dev.wend.decomposition.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.util.List;

/**
 * A branch as a chain of overlapping boxes in which the robot's centre touches an obstacle at worst.
 *
 * @param way a short polyline from start to goal, whose line i lies in box i
 */
public record FlightCorridor(List<Solid.Box> boxes, List<Vector3> way) {
    public FlightCorridor {
        boxes = List.copyOf(boxes);
        way = List.copyOf(way);
    }
}
