package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/**
 * The limit that a differential drive's two wheels put on driving and turning together: |v| + |ω| · track / 2 ≤ speed.
 *
 * @param track the distance between the wheels, in metres
 * @param speed the greatest speed of either over the ground, in m/s
 */
public record WheelLimit(double track, double speed) {
    public WheelLimit {
        Numbers.requireSize("the track", track);
        Numbers.requireSize("the wheel speed", speed);
    }
}
