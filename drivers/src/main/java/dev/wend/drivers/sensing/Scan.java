package dev.wend.drivers.sensing;

import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import java.util.List;

/**
 * One sweep of a lidar, in the problem's frame. On the ground every z is 0.
 *
 * @param spacing the angle between neighbouring beams, in radians
 */
public record Scan(Vector3 origin, double spacing, List<Beam> beams) {
    public Scan {
        Numbers.requireFinite("a scan's origin", origin.norm());
        Numbers.requireNotNegative("a scan's spacing", spacing);
        beams = List.copyOf(beams);
    }

    /**
     * A line that was seen to be free.
     *
     * @param direction of length 1
     * @param length in metres
     * @param hit whether it ends on an obstacle, and not at the end of the range
     */
    public record Beam(Vector3 direction, double length, boolean hit) {
        public Beam {
            Numbers.requireNotNegative("a beam's length", length);
            if (!(Math.abs(direction.norm() - 1) < 1e-6)) {
                throw new IllegalArgumentException("a beam's direction is " + direction + "; give one of length 1");
            }
        }
    }
}
