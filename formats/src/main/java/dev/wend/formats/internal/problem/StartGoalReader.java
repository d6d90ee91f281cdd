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
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Reads a start and a goal. */
public final class StartGoalReader {
    /** More than this share of a limit is no noise, but a wrong limit or unit. */
    private static final double NOISE = 0.1;

    private StartGoalReader() {}

    static Start start(DocumentNode node, Robot robot, ReadContext reading) {
        boolean holonomic = RobotModel.of(robot.drive()).isHolonomic();
        List<DocumentNode> items =
                items(node, 3, holonomic ? 6 : 5, "[x, y, heading], then optionally " + controls(robot));
        int turnAt = holonomic ? 5 : 4;
        Pose pose = new Pose(items.get(0).number(), items.get(1).number(), heading(items.get(2), reading));
        List<Double> controls = IntStream.range(3, items.size())
                .mapToObj(i -> i == turnAt ? items.get(i).angle() : items.get(i).number())
                .toList();
        Start start = start(pose, controls, robot);
        if ((start.speed() != 0 || start.sideways() != 0) && Double.isInfinite(robot.acceleration())) {
            reading.warn(items.get(3), "the start's speed has no effect, as the robot has no acceleration limit");
        }
        if (start.turn().orElse(0) != 0 && Double.isInfinite(robot.drive().turnChange())) {
            reading.warn(
                    items.get(turnAt),
                    "this has no effect, as the robot has no turn_acceleration or steering_rate limit");
        }
        return start;
    }

    private static String controls(Robot robot) {
        return RobotModel.of(robot.drive()).isHolonomic()
                ? "vx, vy and the turn rate"
                : "the speed and the turn rate or steering";
    }

    /** Returns the start that has the values which follow a pose in a file or on the command line. */
    public static Start start(Pose pose, List<Double> controls, Robot robot) {
        boolean holonomic = RobotModel.of(robot.drive()).isHolonomic();
        int turnAt = holonomic ? 2 : 1;
        if (controls.size() > turnAt + 1) {
            throw new IllegalArgumentException(
                    "the start has too many values; after the heading, give " + controls(robot));
        }
        double first = controls.isEmpty() ? 0 : controls.get(0);
        OptionalDouble turn =
                controls.size() > turnAt ? OptionalDouble.of(controls.get(turnAt)) : OptionalDouble.empty();
        Vector2 own = holonomic && !controls.isEmpty()
                ? new Vector2(first, controls.size() > 1 ? controls.get(1) : 0).rotated(-pose.heading())
                : new Vector2(first, 0);
        return new Start(pose, own.x(), turn, false, own.y());
    }

    static Goal goal(DocumentNode node, ReadContext reading) {
        List<DocumentNode> items = items(node, 2, 3, "[x, y, heading], or [x, y] for any heading");
        return new Goal(
                items.get(0).number(),
                items.get(1).number(),
                items.size() > 2 ? OptionalDouble.of(heading(items.get(2), reading)) : OptionalDouble.empty());
    }

    /** These lists vary in length, so a decimal comma could pass for one more value. */
    static List<DocumentNode> items(DocumentNode node, int least, int most, String form) {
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
        Vector2 velocity = new Vector2(start.speed(), start.sideways());
        if (Double.isFinite(robot.acceleration())) {
            velocity = start.sideways() == 0
                    ? new Vector2(clamped("speed", start.speed(), robot.speed(), reading), 0)
                    : velocity.capped(clamped("speed", velocity.norm(), robot.speed(), reading));
        }
        OptionalDouble turn = start.turn().isPresent() && Double.isFinite(drive.turnChange())
                ? OptionalDouble.of(clamped(
                        RobotModel.of(drive).names().turn(), start.turn().getAsDouble(), drive.turn(), reading))
                : start.turn();
        return new Start(start.pose(), velocity.x(), turn, start.leavesClearance(), velocity.y());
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
