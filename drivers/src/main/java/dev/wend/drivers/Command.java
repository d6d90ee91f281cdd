package dev.wend.drivers;

import dev.wend.model.internal.math.Numbers;

/**
 * Controls that run linearly from their first to their last value, and then stay there. A driver that can only hold a
 * value sends the means.
 *
 * @param duration in seconds
 * @param speed at the beginning, in m/s
 * @param turn at the beginning: a unicycle's turn rate in rad/s, or a car's steering angle in radians
 */
public record Command(double duration, double speed, double turn, double endSpeed, double endTurn) {
    public Command {
        Numbers.requireSize("a command's duration", duration);
        Numbers.requireFinite("a command", speed, turn, endSpeed, endTurn);
    }

    /** Returns a command that holds both controls. */
    public static Command steady(double duration, double speed, double turn) {
        return new Command(duration, speed, turn, speed, turn);
    }

    public double meanSpeed() {
        return (speed + endSpeed) / 2;
    }

    public double meanTurn() {
        return (turn + endTurn) / 2;
    }
}
