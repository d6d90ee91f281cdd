package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/**
 * A speed limit that holds while the robot's origin is inside a shape, or on its edge.
 *
 * @param speed on the size of the speed, in m/s
 */
public record Zone(Shape shape, double speed) {
    public Zone {
        Numbers.requireFinite("a zone's speed", speed);
        if (speed <= 0) {
            throw new IllegalArgumentException(
                    "a zone's speed is " + Numbers.text(speed) + "; give one above 0, or make the zone an obstacle");
        }
    }
}
