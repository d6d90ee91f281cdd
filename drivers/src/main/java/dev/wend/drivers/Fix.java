package dev.wend.drivers;

import dev.wend.model.Pose;
import dev.wend.model.internal.math.Numbers;

/**
 * A measured pose, in the plan's frame. For a robot with a trailer it must have the hitch angle.
 *
 * @param time when it was measured, in seconds on {@link Link#now}
 * @param contact whether the robot has hit something
 */
public record Fix(double time, Pose pose, boolean contact) {
    public Fix {
        Numbers.requireFinite("a fix's time", time);
    }
}
