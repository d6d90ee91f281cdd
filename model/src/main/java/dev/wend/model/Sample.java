package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/**
 * A state of a trajectory, with the controls that apply until the next one.
 *
 * @param time in seconds
 * @param speed in m/s
 * @param turn a unicycle's turn rate in rad/s, or a car's steering angle in radians
 * @param acceleration the constant change of {@code speed} per second until the next sample
 * @param turnChange the constant change of {@code turn} per second until the next sample
 */
public record Sample(double time, Pose pose, double speed, double turn, double acceleration, double turnChange) {
    public Sample {
        Numbers.requireFinite("a sample", time, speed, turn, acceleration, turnChange);
    }

    /** Returns the same state and controls at another time, in seconds. */
    public Sample at(double time) {
        return new Sample(time, pose, speed, turn, acceleration, turnChange);
    }
}
