package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.ReadContext;
import dev.wend.model.Drive;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.util.OptionalDouble;

/** A start that comes from a robot's sensors, and so may read a little over the limits that the robot keeps. */
public final class MeasuredStart {
    /** More than this share of a limit is no noise, but a wrong limit or unit. */
    private static final double NOISE = 0.1;

    private MeasuredStart() {}

    /** Returns the start with each control that binds, and is over its limit by no more than noise, on that limit. */
    public static Start clamped(Start start, Robot robot, ReadContext reading) {
        Drive drive = robot.drive();
        double speed = Double.isFinite(robot.acceleration())
                ? clamped("speed", start.speed(), robot.speed(), reading)
                : start.speed();
        OptionalDouble turn = start.turn().isPresent() && Double.isFinite(drive.turnChange())
                ? OptionalDouble.of(clamped(
                        RobotModel.of(drive).names().turn(), start.turn().getAsDouble(), drive.turn(), reading))
                : start.turn();
        return new Start(start.pose(), speed, turn, start.leavesClearance());
    }

    private static double clamped(String what, double value, Range limits, ReadContext reading) {
        double within = limits.clamp(value);
        if (within == value || Math.abs(within - value) > NOISE * limits.magnitude()) {
            return value;
        }
        reading.adjusted("the start's " + what + " of " + value
                + " is a little outside its limits, so the plan begins at " + Numbers.text(within));
        return within;
    }
}
