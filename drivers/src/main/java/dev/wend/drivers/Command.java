package dev.wend.drivers;

import dev.wend.model.internal.math.Numbers;

/**
 * Controls that run linearly from their first to their last value, and then stay there. A driver that can only hold a
 * value sends the means.
 *
 * @param duration in seconds
 * @param speed along the heading at the beginning, in m/s
 * @param turn at the beginning: the turn rate in rad/s, or a car's steering angle in radians
 * @param sideways an omni robot's speed to its left at the beginning, in m/s; otherwise 0. As in a ROS twist, each speed refers to
 *     the heading that the robot has at that moment.
 */
public record Command(
        double duration,
        double speed,
        double turn,
        double endSpeed,
        double endTurn,
        double sideways,
        double endSideways) {
    public Command {
        Numbers.requireSize("a command's duration", duration);
        Numbers.requireFinite("a command", speed, turn, endSpeed, endTurn, sideways, endSideways);
    }

    /** Makes the command for a robot that moves along its heading. */
    public Command(double duration, double speed, double turn, double endSpeed, double endTurn) {
        this(duration, speed, turn, endSpeed, endTurn, 0, 0);
    }

    /** Returns a copy with these sideways speeds at the beginning and at the end, in m/s. */
    public Command withSideways(double sideways, double endSideways) {
        return new Command(duration, speed, turn, endSpeed, endTurn, sideways, endSideways);
    }

    /** Returns a command that holds both controls. */
    public static Command steady(double duration, double speed, double turn) {
        return new Command(duration, speed, turn, speed, turn);
    }

    public double meanSpeed() {
        return (speed + endSpeed) / 2;
    }

    public double meanSideways() {
        return (sideways + endSideways) / 2;
    }

    public double meanTurn() {
        return (turn + endTurn) / 2;
    }
}
