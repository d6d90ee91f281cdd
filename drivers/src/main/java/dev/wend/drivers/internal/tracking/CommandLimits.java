package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.model.Drive;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;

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
        return new Command(
                span,
                speed,
                turn,
                towards(speed, speeds.clamp(desired.endSpeed()), robot.acceleration() * span),
                towards(turn, drive.turn().clamp(desired.endTurn()), drive.turnChange() * span));
    }

    /** Returns a range that is widened to hold a value. */
    public static Range including(Range range, double value) {
        return new Range(Math.min(range.min(), value), Math.max(range.max(), value));
    }

    private static double towards(double from, double to, double most) {
        return Numbers.clamp(to, from - most, from + most);
    }
}
