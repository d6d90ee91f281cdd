package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.model.Drive;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.internal.limits.JointLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.util.function.DoubleUnaryOperator;

/** Saturates commands at the limits of a robot, and of their rates. */
public final class CommandLimits {
    private CommandLimits() {}

    /** Returns the controls that the robot has before the first command. */
    public static Command initial(Problem problem) {
        Robot robot = problem.robot();
        Start start = problem.start();
        double turn = Double.isFinite(robot.drive().turnChange()) ? start.turn().orElse(0) : 0;
        return Command.steady(1, Double.isFinite(robot.acceleration()) ? start.speed() : 0, turn);
    }

    /** Returns zero speed and no turning, for as long as a command lasts. A car's wheels stay as they are. */
    public static Command stop(Robot robot, Command command) {
        return Command.steady(
                command.duration(), 0, RobotModel.of(robot.drive()).atRest(command.endTurn()));
    }

    /**
     * Returns the command nearest to a desired one that is within the limits and may follow the last one.
     *
     * @param mayStand whether a speed of 0 is allowed though the robot has a minimum, as before and after a plan
     */
    public static Command saturate(Robot robot, Command last, Command desired, boolean mayStand) {
        double span = desired.duration();
        Range speeds = mayStand ? including(robot.speed(), 0) : robot.speed();
        Drive drive = robot.drive();
        double speed = speeds.clamp(Double.isFinite(robot.acceleration()) ? last.endSpeed() : desired.speed());
        double turn = drive.turn().clamp(Double.isFinite(drive.turnChange()) ? last.endTurn() : desired.turn());
        double wanted = speeds.clamp(desired.endSpeed());
        double endSpeed = towards(speed, wanted, SpeedChange.of(robot).between(speed, wanted) * span);
        if (speed * wanted < 0 && Math.abs(speed) > Math.abs(endSpeed - speed)) {
            // Short of rest, only the limit on braking counts.
            endSpeed = towards(speed, 0, SpeedChange.of(robot).falling() * span);
        }
        Command command = new Command(
                span,
                speed,
                turn,
                endSpeed,
                towards(turn, drive.turn().clamp(desired.endTurn()), drive.turnChange() * span));
        return JointLimits.of(robot).exist() ? withinJointLimits(robot, command, speeds) : command;
    }

    /** Slows down along the same curve as far as the robot can, and then turns less. */
    private static Command withinJointLimits(Robot robot, Command command, Range speeds) {
        double span = command.duration();
        double braking = SpeedChange.of(robot).least() * span;
        double turnChange = robot.drive().turnChange() * span;
        Controls end = eased(
                robot,
                new Controls(command.endSpeed(), command.endTurn()),
                speed -> towards(
                        command.speed(),
                        speeds.clamp(speed),
                        Math.max(braking, Math.abs(command.endSpeed() - command.speed()))),
                turn -> towards(command.turn(), turn, turnChange));
        Controls first = eased(
                robot,
                new Controls(command.speed(), command.turn()),
                speed -> Double.isFinite(braking) ? command.speed() : speeds.clamp(speed),
                turn -> Double.isFinite(turnChange) ? command.turn() : turn);
        return new Command(span, first.speed, first.turn, end.speed, end.turn);
    }

    private record Controls(double speed, double turn) {}

    /** The two functions give the nearest speed and turning control that the robot can have. */
    private static Controls eased(Robot robot, Controls wanted, DoubleUnaryOperator speeds, DoubleUnaryOperator turns) {
        RobotModel model = RobotModel.of(robot.drive());
        JointLimits joint = JointLimits.of(robot);
        double used = joint.seconds(wanted.speed, model.turnRate(wanted.speed, wanted.turn));
        if (used <= 1) {
            return wanted;
        }
        double speed = speeds.applyAsDouble(wanted.speed / used);
        double turn = model.steersAtRest() ? wanted.turn : wanted.turn / used;
        double rate = Math.abs(model.turnRate(speed, turn));
        return new Controls(
                speed,
                turns.applyAsDouble(
                        rate > joint.turnRate(speed) ? model.scaledTurn(turn, joint.turnRate(speed) / rate) : turn));
    }

    /** Returns a range that is widened to hold a value. */
    public static Range including(Range range, double value) {
        return new Range(Math.min(range.min(), value), Math.max(range.max(), value));
    }

    private static double towards(double from, double to, double most) {
        return Numbers.clamp(to, from - most, from + most);
    }
}
