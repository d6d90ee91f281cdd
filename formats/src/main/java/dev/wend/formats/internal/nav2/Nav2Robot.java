package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Reading;
import dev.wend.formats.internal.document.Node;
import dev.wend.model.Drive;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes a robot of a Nav2 parameter file, and notes what was taken from where. */
public final class Nav2Robot {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private final Map<Limit, Setting> limits;
    private final List<String> lines = new ArrayList<>();

    private Nav2Robot(Map<Limit, Setting> limits) {
        this.limits = limits;
    }

    /** Returns whether a document holds the parameters of ROS 2 nodes. */
    public static boolean matches(Node root) {
        return Parameters.areIn(root);
    }

    public static Robot read(Path file, Node root, Reading reading) {
        Costmap costmap = Costmap.read(root, reading);
        Nav2Robot reader = new Nav2Robot(Nav2Limits.read(root, reading));
        if (!reader.limits.keySet().containsAll(List.of(Limit.FORWARD, Limit.REVERSE, Limit.LEFT, Limit.RIGHT))) {
            throw root.fault(
                    "nothing limits the speed and the turn rate; add a velocity_smoother with max_velocity, or a"
                            + " controller_server with DWB, MPPI, Regulated Pure Pursuit or Graceful");
        }
        Robot robot = root.check(() -> reader.robot(costmap));
        reading.note(file + " is read as a " + (robot.drive() instanceof Drive.Car ? "car" : "unicycle") + ":\n  "
                + String.join("\n  ", reader.lines));
        return robot;
    }

    private Robot robot(Costmap costmap) {
        // A negative padding shrinks the footprint for Nav2, but the robot is no smaller for it.
        double clearance = Math.max(0, costmap.padding().value());
        lines.add(costmap.describe());
        lines.add("clearance " + Numbers.text(clearance) + " m from "
                + costmap.padding().source());
        Range speed = range(Limit.FORWARD, Limit.REVERSE);
        Range turnRate = range(Limit.LEFT, Limit.RIGHT);
        double acceleration = take(Limit.ACCELERATION);
        Setting radius = limits.get(Limit.RADIUS);
        if (radius == null || radius.value() == 0) {
            return new Robot(
                    costmap.footprint(),
                    clearance,
                    speed,
                    acceleration,
                    new Drive.Unicycle(turnRate, take(Limit.TURN_ACCELERATION)));
        }
        lines.add(Limit.RADIUS.describe(radius));
        lines.add(
                "Nav2 has no wheelbase, so it is set to that radius and the steering limit to 45deg; the steering may jump");
        double fastest = radius.value() * Math.min(turnRate.max(), -turnRate.min());
        if (fastest < speed.magnitude()) {
            lines.add(
                    "speed lowered to " + Numbers.text(fastest) + " m/s, to keep the turn rate on the tightest circle");
        }
        return new Robot(
                costmap.footprint(),
                clearance,
                new Range(/* min= */ Math.max(speed.min(), -fastest), /* max= */ Math.min(speed.max(), fastest)),
                acceleration,
                new Drive.Car(radius.value(), Range.symmetric(Math.PI / 4), UNLIMITED));
    }

    private Range range(Limit upwards, Limit downwards) {
        double max = take(upwards);
        Range range = new Range(0 - take(downwards), max);
        if (range.width() == 0) {
            throw new IllegalArgumentException(
                    lines.get(lines.size() - 2) + " keeps the robot still; give a limit above 0");
        }
        return range;
    }

    private double take(Limit limit) {
        Setting setting = limits.get(limit);
        if (setting == null) {
            return UNLIMITED;
        }
        lines.add(limit.describe(setting));
        return setting.value();
    }
}
