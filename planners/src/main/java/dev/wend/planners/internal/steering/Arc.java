package dev.wend.planners.internal.steering;

import dev.wend.model.internal.Motion;

/**
 * A piece of a route with constant curvature: straight if the angle is 0, on the spot if the distance is.
 *
 * @param distance in metres, negative in reverse
 * @param angle the change of heading, in radians
 */
public record Arc(double distance, double angle) {
    public Motion motion() {
        return Motion.arc(distance, angle);
    }
}
