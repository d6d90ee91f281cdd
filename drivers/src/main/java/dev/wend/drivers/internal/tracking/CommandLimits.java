package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.model.Drive;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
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
        return Double.isFinite(robot.acceleration())
                ? Command.steady(1, start.speed(), turn).withSideways(start.sideways(), start.sideways())
                : Command.steady(1, 0, turn);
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
        double endTurn = towards(turn, drive.turn().clamp(desired.endTurn()), drive.turnChange() * span);
        if (RobotModel.of(drive).isHolonomic()) {
            return holonomic(robot, last, desired, turn, endTurn);
        }
        double wanted = speeds.clamp(desired.endSpeed());
        double endSpeed = towards(speed, wanted, SpeedChange.of(robot).between(speed, wanted) * span);
        if (speed * wanted < 0 && Math.abs(speed) > Math.abs(endSpeed - speed)) {
            // Short of rest, only the limit on braking counts.
            endSpeed = towards(speed, 0, SpeedChange.of(robot).falling() * span);
        }
        Command command = new Command(span, speed, turn, endSpeed, endTurn);
        return CoupledLimits.of(robot).exist() ? withinCoupledLimits(robot, command, speeds) : command;
    }

    /** The velocity may change only so much in the world, which has turned under the robot by the command's end. */
    private static Command holonomic(Robot robot, Command last, Command desired, double turn, double endTurn) {
        double span = desired.duration();
        double turned = span * (turn + endTurn) / 2;
        double top = robot.speed().max();
        Vector2 first = (Double.isFinite(robot.acceleration())
                        ? new Vector2(last.endSpeed(), last.endSideways())
                        : new Vector2(desired.speed(), desired.sideways()))
                .capped(top);
        Vector2 wanted = new Vector2(desired.endSpeed(), desired.endSideways())
                .capped(top)
                .rotated(turned);
        Vector2 end = first.plus(wanted.minus(first).capped(robot.acceleration() * span))
                .rotated(-turned);
        return new Command(span, first.x(), turn, end.x(), endTurn, first.y(), end.y());
    }

    /** Slows down along the same curve as far as the robot can, and then turns less. */
    private static Command withinCoupledLimits(Robot robot, Command command, Range speeds) {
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
        CoupledLimits coupled = CoupledLimits.of(robot);
        double used = coupled.seconds(wanted.speed, model.turnRate(wanted.speed, wanted.turn));
        if (used <= 1) {
            return wanted;
        }
        double speed = speeds.applyAsDouble(wanted.speed / used);
        double turn = model.steersAtRest() ? wanted.turn : wanted.turn / used;
        double rate = Math.abs(model.turnRate(speed, turn));
        return new Controls(
                speed,
                turns.applyAsDouble(
                        rate > coupled.turnRate(speed)
                                ? model.scaledTurn(turn, coupled.turnRate(speed) / rate)
                                : turn));
    }

    /** Returns a range that is widened to hold a value. */
    public static Range including(Range range, double value) {
        return new Range(Math.min(range.min(), value), Math.max(range.max(), value));
    }

    private static double towards(double from, double to, double most) {
        return Numbers.clamp(to, from - most, from + most);
    }
}
