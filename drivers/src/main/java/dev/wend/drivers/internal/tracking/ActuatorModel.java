package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;

/** The controls y of a robot, which follow their commands u by lag · y′ = u − y and then lose a share to slip. */
public final class ActuatorModel {
    private final RobotModel model;
    private final double speedGain;
    private final double turnGain;
    private final Actuator speed;
    private final Actuator sideways;
    private final Actuator turn;

    /** A control's values at both ends of a step. */
    private record Ramp(double first, double last) {}

    /** The gains scale the speeds and the turn rate or curvature. The lag is in seconds, and may be 0. */
    public ActuatorModel(RobotModel model, double speedGain, double turnGain, double lag, Command initial) {
        this.model = model;
        this.speedGain = speedGain;
        this.turnGain = turnGain;
        speed = new Actuator(lag, initial.speed());
        sideways = new Actuator(lag, initial.sideways());
        turn = new Actuator(lag, initial.turn());
    }

    /** Returns the speed before slip. */
    public double speed() {
        return speed.value;
    }

    public double sideways() {
        return sideways.value;
    }

    /** Returns the turning control before slip. */
    public double turn() {
        return turn.value;
    }

    /**
     * Follows a command between two times from its beginning, and returns the robot's motion. That is exact without
     * lag, and with it has the exact mean of each control. The part must not straddle the command's end.
     */
    public Motion follow(Command command, double from, double to) {
        double span = to - from;
        double begin = Math.min(1, from / command.duration());
        double end = Math.min(1, to / command.duration());
        return motion(
                speed.follow(command.speed(), command.endSpeed(), begin, end, span),
                sideways.follow(command.sideways(), command.endSideways(), begin, end, span),
                turn.follow(command.turn(), command.endTurn(), begin, end, span),
                span);
    }

    /** Returns the motion that is still to come if the robot is told to stop now. */
    public Motion coast() {
        return motion(speed.held(), sideways.held(), turn.held(), speed.lag);
    }

    private Motion motion(Ramp ahead, Ramp left, Ramp turning, double span) {
        Motion along = model.slipping(
                model.motion(ahead.first * speedGain, ahead.last * speedGain, turning.first, turning.last, span),
                turnGain);
        if (!model.isHolonomic()) {
            return along;
        }
        // A motion has both of its ends in the frame of the first.
        Vector2 last = new Vector2(along.pace1(), left.last * speedGain * span).rotated(along.turning(0.5));
        return new Motion(
                along.pace0(), last.x(), left.first * speedGain * span, last.y(), along.turn0(), along.turn1(), model);
    }

    private static final class Actuator {
        final double lag;
        double value;

        Actuator(double lag, double value) {
            this.lag = lag;
            this.value = value;
        }

        Ramp held() {
            return new Ramp(value, value);
        }

        /** Follows a command between two shares of it, which takes so many seconds, and returns a ramp with the same mean. */
        Ramp follow(double commanded, double lastCommanded, double begin, double end, double span) {
            double first = commanded + (lastCommanded - commanded) * begin;
            double last = commanded + (lastCommanded - commanded) * end;
            double risen = lag == 0 ? 1 : -Math.expm1(-span / lag);
            double next = lag == 0 ? last : value + (first - value) * risen + (last - first) * (1 - risen * lag / span);
            // Integrating lag · y′ = command − y shows how far the output's mean is behind the command's.
            double behind = lag * (next - value) / span;
            value = next;
            return new Ramp(first - behind, last - behind);
        }
    }
}
