package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;
import java.util.OptionalDouble;

/** Reads a start and a goal. */
public final class StartGoalReader {
    /** More than this share of a limit is no noise, but a wrong limit or unit. */
    private static final double NOISE = 0.1;

    private StartGoalReader() {}

    static Start start(DocumentNode node, Robot robot, ReadContext reading) {
        List<DocumentNode> items =
                items(node, 3, 5, "[x, y, heading], then optionally the speed and the turn rate or steering");
        Pose pose = new Pose(items.get(0).number(), items.get(1).number(), heading(items.get(2), reading));
        double speed = items.size() > 3 ? items.get(3).number() : 0;
        OptionalDouble turn = items.size() > 4 ? OptionalDouble.of(items.get(4).angle()) : OptionalDouble.empty();
        if (speed != 0 && Double.isInfinite(robot.acceleration())) {
            reading.warn(items.get(3), "the start's speed has no effect, as the robot has no acceleration limit");
        }
        if (turn.orElse(0) != 0 && Double.isInfinite(robot.drive().turnChange())) {
            reading.warn(
                    items.get(4), "this has no effect, as the robot has no turn_acceleration or steering_rate limit");
        }
        return new Start(pose, speed, turn);
    }

    static Goal goal(DocumentNode node, ReadContext reading) {
        List<DocumentNode> items = items(node, 2, 3, "[x, y, heading], or [x, y] for any heading");
        return new Goal(
                items.get(0).number(),
                items.get(1).number(),
                items.size() > 2 ? OptionalDouble.of(heading(items.get(2), reading)) : OptionalDouble.empty());
    }

    /** These lists vary in length, so a decimal comma could pass for one more value. */
    private static List<DocumentNode> items(DocumentNode node, int least, int most, String form) {
        List<DocumentNode> items = node.items(least, most, form);
        if (items.size() > least && node.hasDecimalCommas()) {
            throw node.fault(
                    "some of these commas may be decimal ones; write decimal points, and a space after every comma");
        }
        return items;
    }

    private static double heading(DocumentNode node, ReadContext reading) {
        double heading = node.angle();
        if (Math.abs(heading) > Angles.FULL_TURN && node.text().matches("[+-]?\\d+(?:\\.0*)?")) {
            reading.warn(node, "the heading is read as radians; for degrees write " + node.text() + "deg");
        }
        return heading;
    }

    /**
     * For a start that comes from sensors, and so may read a little over the robot's limits: puts each control that
     * binds, and is over its limit by no more than noise, on that limit.
     */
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
