package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import java.util.OptionalDouble;

/**
 * Where a trajectory begins. The speed and the turning control bind only if the robot limits their rate of change.
 *
 * @param speed along the heading, in m/s
 * @param turn the turn rate in rad/s (0 if empty), or a car's steering angle in radians (any if empty)
 * @param leavesClearance whether the pose may lie inside the robot's clearance. The trajectory then keeps half of its
 *     distance from everything until the first sample that keeps the whole clearance, and all of it from there on.
 * @param sideways an omni robot's speed to its left, in m/s; otherwise 0
 */
public record Start(Pose pose, double speed, OptionalDouble turn, boolean leavesClearance, double sideways) {
    public Start {
        Numbers.requireFinite("the start", speed, turn.orElse(0), sideways);
    }

    /** Makes the start of a robot that moves along its heading. */
    public Start(Pose pose, double speed, OptionalDouble turn, boolean leavesClearance) {
        this(pose, speed, turn, leavesClearance, 0);
    }

    /** Makes a start that must keep the clearance. */
    public Start(Pose pose, double speed, OptionalDouble turn) {
        this(pose, speed, turn, false);
    }

    /** Returns a start at rest. */
    public static Start at(Pose pose) {
        return new Start(pose, 0, OptionalDouble.empty());
    }

    /** Returns a start in a state of a trajectory, to plan again from there. */
    public static Start from(Sample state) {
        return new Start(state.pose(), state.speed(), OptionalDouble.of(state.turn()), false, state.sideways());
    }

    /** Returns a copy that may or may not lie inside the clearance, and be led out of it. */
    public Start withLeavesClearance(boolean leavesClearance) {
        return new Start(pose, speed, turn, leavesClearance, sideways);
    }

    /** Returns a copy with a trailer at another {@linkplain Pose#hitch angle}, in radians. */
    public Start withHitch(double hitch) {
        return new Start(pose.withHitch(hitch), speed, turn, leavesClearance, sideways);
    }
}
