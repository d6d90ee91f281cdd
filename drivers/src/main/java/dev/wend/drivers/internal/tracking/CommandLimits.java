package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.model.Drive;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;

/** Saturates commands at the limits of a robot, and of their rates. */
public final class CommandLimits {
    private CommandLimits() {}

    /** Returns the controls that the robot has before the first command. */
    public static Command initial(Problem problem) {
        Robot robot = problem.robot();
        return Command.steady(
                1,
                Double.isFinite(robot.acceleration()) ? problem.start().speed() : 0,
                Double.isFinite(robot.drive().turnChange())
                        ? problem.start().turn().orElse(0)
                        : 0);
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
        Range speeds = mayStand
                ? new Range(
                        Math.min(0, robot.speed().min()),
                        Math.max(0, robot.speed().max()))
                : robot.speed();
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

    private static double towards(double from, double to, double most) {
        return Numbers.clamp(to, from - most, from + most);
    }
}
