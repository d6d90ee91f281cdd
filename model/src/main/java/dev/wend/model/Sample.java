package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/**
 * A state of a trajectory, with the controls that apply until the next one.
 *
 * @param time in seconds
 * @param speed along the heading, in m/s
 * @param turn the turn rate in rad/s, or a car's steering angle in radians
 * @param acceleration the constant change of {@code speed} per second until the next sample
 * @param turnChange the constant change of {@code turn} per second until the next sample
 * @param sideways an omni robot's speed to its left, in m/s; otherwise 0
 * @param sidewaysAcceleration the change of that. An omni robot's acceleration is constant in the world until the next sample,
 *     so both of its parts refer to this sample's heading, however the robot turns.
 */
public record Sample(
        double time,
        Pose pose,
        double speed,
        double turn,
        double acceleration,
        double turnChange,
        double sideways,
        double sidewaysAcceleration) {
    public Sample {
        Numbers.requireFinite("a sample", time, speed, turn, acceleration, turnChange, sideways, sidewaysAcceleration);
    }

    /** Makes the sample of a robot that moves along its heading. */
    public Sample(double time, Pose pose, double speed, double turn, double acceleration, double turnChange) {
        this(time, pose, speed, turn, acceleration, turnChange, 0, 0);
    }

    /** Returns the same state and controls at another time, in seconds. */
    public Sample at(double time) {
        return new Sample(time, pose, speed, turn, acceleration, turnChange, sideways, sidewaysAcceleration);
    }
}
