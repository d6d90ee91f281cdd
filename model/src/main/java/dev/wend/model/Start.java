package dev.wend.model;

import dev.wend.model.internal.Numbers;
import java.util.OptionalDouble;

/**
 * Where a trajectory begins. The speed and the turning control bind only if the robot limits their rate of change.
 *
 * @param speed in m/s
 * @param turn the turn rate in rad/s (0 if empty), or a car's steering angle in radians (any if empty)
 */
public record Start(Pose pose, double speed, OptionalDouble turn) {
    public Start {
        Numbers.requireFinite("the start", speed, turn.orElse(0));
    }

    /** Returns a start at rest. */
    public static Start at(Pose pose) {
        return new Start(pose, 0, OptionalDouble.empty());
    }
}
