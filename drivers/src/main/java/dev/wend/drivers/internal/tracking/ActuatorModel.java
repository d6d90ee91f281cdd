package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;

/** Both controls y of a robot, which follow their commands u by lag · y′ = u − y and then lose a share to slip. */
public final class ActuatorModel {
    private final RobotModel model;
    private final double speedGain;
    private final double turnGain;
    private final double lag;
    private double speed;
    private double turn;

    /** The gains scale the speed and the turn rate or curvature. The lag is in seconds, and may be 0. */
    public ActuatorModel(RobotModel model, double speedGain, double turnGain, double lag, double speed, double turn) {
        this.model = model;
        this.speedGain = speedGain;
        this.turnGain = turnGain;
        this.lag = lag;
        this.speed = speed;
        this.turn = turn;
    }

    /** Returns the speed before slip. */
    public double speed() {
        return speed;
    }

    /** Returns the turning control before slip. */
    public double turn() {
        return turn;
    }

    /**
     * Follows a command between two times from its beginning, and returns the robot's motion. That is exact without
     * lag, and with it has the exact mean of each control. The part must not straddle the command's end.
     */
    public Motion follow(Command command, double from, double to) {
        double span = to - from;
        double begin = Math.min(1, from / command.duration());
        double end = Math.min(1, to / command.duration());
        double speed0 = command.speed() + (command.endSpeed() - command.speed()) * begin;
        double speed1 = command.speed() + (command.endSpeed() - command.speed()) * end;
        double turn0 = command.turn() + (command.endTurn() - command.turn()) * begin;
        double turn1 = command.turn() + (command.endTurn() - command.turn()) * end;
        double nextSpeed = respond(speed, speed0, speed1, span);
        double nextTurn = respond(turn, turn0, turn1, span);
        // Integrating lag · y′ = command − y shows how far the output's mean is behind the command's.
        double speedBehind = lag * (nextSpeed - speed) / span;
        double turnBehind = lag * (nextTurn - turn) / span;
        speed = nextSpeed;
        turn = nextTurn;
        return motion(speed0 - speedBehind, speed1 - speedBehind, turn0 - turnBehind, turn1 - turnBehind, span);
    }

    /** Returns the motion that is still to come if the robot is told to stop now. */
    public Motion coast() {
        return motion(speed, speed, turn, turn, lag);
    }

    private Motion motion(double speed0, double speed1, double turn0, double turn1, double span) {
        return model.slipping(model.motion(speed0 * speedGain, speed1 * speedGain, turn0, turn1, span), turnGain);
    }

    private double respond(double value, double first, double last, double span) {
        if (lag == 0) {
            return last;
        }
        double risen = -Math.expm1(-span / lag);
        return value + (first - value) * risen + (last - first) * (1 - risen * lag / span);
    }
}
