package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.RobotDescription;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.nav2.TurningModel.Turning;
import dev.wend.model.Drive;
import dev.wend.model.Objective;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a robot of Nav2's parameters, notes what was taken from where, and warns of limits that it cannot keep. */
public final class Nav2Robot {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** A holonomic base that has less than this share of its forward speed in some direction is quicker as a unicycle. */
    private static final double LEAST_OMNI_SHARE = 0.5;

    private final ParameterFiles files;
    private final Nav2Limits limits;
    private final TurningModel turningModel;
    private final List<String> lines = new ArrayList<>();

    private Nav2Robot(ParameterFiles files, Nav2Limits limits, TurningModel turningModel) {
        this.files = files;
        this.limits = limits;
        this.turningModel = turningModel;
    }

    /** Returns whether a document holds the parameters of ROS 2 nodes. */
    public static boolean matches(DocumentNode root) {
        return ParameterFiles.hasParameters(root);
    }

    /** Reads the documents of one or more files, which messages call by these names. */
    public static RobotDescription read(String names, List<DocumentNode> roots, ReadContext reading) {
        ParameterFiles files = new ParameterFiles(names, roots, reading);
        Costmap costmap = Costmap.read(files);
        Nav2Limits limits = new Nav2Limits();
        VelocitySmoother.read(files, limits);
        TurningModel turningModel = ControllerPlugin.read(files, limits);
        Optional<SourcedValue> penalty = GlobalPlanner.read(files, turningModel, limits);
        Nav2Robot reader = new Nav2Robot(files, limits, turningModel);
        Robot robot = roots.get(roots.size() - 1).check(() -> reader.robot(costmap));
        penalty.ifPresent(extra -> reader.lines.add("reverse penalty " + Numbers.text(extra.value()) + " from "
                + extra.source() + " less 1, unless the problem or --reverse-penalty gives one"));
        double preferred = reader.preferredClearance(robot);
        UnappliedSettings.warn(files);
        reading.note(names + " is read as " + RobotModel.of(robot.drive()).describe() + ":\n  "
                + String.join("\n  ", reader.lines));
        return new RobotDescription(
                robot,
                new Objective(
                                Objective.Kind.TIME,
                                penalty.map(SourcedValue::value).orElse(0.0),
                                0)
                        .withPreferredClearance(preferred));
    }

    /** Inflation counts from the origin, so the footprint keeps the radius less the largest disc about the origin that it holds. */
    private double preferredClearance(Robot robot) {
        double inscribed = Math.max(0, new Body(robot.withClearance(0)).inradius());
        Optional<SourcedValue> radius =
                Inflation.radius(files).filter(found -> found.value() > inscribed + robot.clearance());
        radius.ifPresent(found -> lines.add("preferred clearance " + Numbers.text(found.value() - inscribed)
                + " m from " + found.source() + " less the robot's radius, unless the problem gives one"));
        return radius.map(found -> found.value() - inscribed).orElse(0.0);
    }

    private Robot robot(Costmap costmap) {
        Optional<SourcedValue> radius = limits.get(LimitKind.RADIUS).filter(least -> least.value() > 0);
        if (radius.isEmpty()) {
            limits.get(LimitKind.UNICYCLE_TURN).ifPresent(limits::turnRate);
        }
        if (!Stream.of(LimitKind.FORWARD, LimitKind.REVERSE).allMatch(limits::has)
                || (radius.isEmpty()
                        && !Stream.of(LimitKind.LEFT, LimitKind.RIGHT).allMatch(limits::has))) {
            throw files.incomplete("nothing limits the speed and the turn rate; add a velocity_smoother with"
                    + " max_velocity, or a controller_server with its controller's limits");
        }
        // A negative padding shrinks the footprint for Nav2, but the robot is no smaller for it.
        double clearance = Math.max(0, costmap.padding().value());
        lines.add(costmap.describe());
        lines.add("clearance " + Numbers.text(clearance) + " m from "
                + costmap.padding().source());
        Range speed = range(LimitKind.FORWARD, LimitKind.REVERSE);
        double everyWay = Math.min(
                Math.min(speed.max(), -speed.min()),
                limits.get(LimitKind.SIDEWAYS).map(SourcedValue::value).orElse(0.0));
        if (radius.isEmpty() && everyWay >= LEAST_OMNI_SHARE * speed.max() && everyWay > 0) {
            return omni(costmap, clearance, everyWay, speed);
        }
        // Braking has a limit of its own only if speeding up has one too.
        boolean apart = limits.has(LimitKind.ACCELERATION) && limits.has(LimitKind.BRAKING);
        double acceleration = apart ? take(LimitKind.ACCELERATION) : smaller(LimitKind.ACCELERATION, LimitKind.BRAKING);
        double braking = apart ? take(LimitKind.BRAKING) : acceleration;
        double lateral = take(LimitKind.LATERAL);
        limits.get(LimitKind.SIDEWAYS)
                .filter(sideways -> sideways.value() > 0)
                .ifPresent(sideways -> files.warn(LimitKind.SIDEWAYS.describe(sideways)
                        + " is not applied; the base is holonomic, but so slow in some direction that the plan moves it"
                        + " only along its heading"));
        Robot robot = radius.isPresent()
                ? new Robot(
                        costmap.footprint(), clearance, carSpeed(speed, radius.get()), acceleration, car(radius.get()))
                : new Robot(costmap.footprint(), clearance, speed, acceleration, unicycle());
        return (braking == acceleration ? robot : robot.withDeceleration(braking)).withLateralAcceleration(lateral);
    }

    /** Nav2 limits each axis and Wend the length of the vector, so the robot gets the least of them. */
    private Robot omni(Costmap costmap, double clearance, double everyWay, Range speed) {
        if (Math.max(take(LimitKind.SIDEWAYS), speed.magnitude()) > everyWay) {
            files.warn("an omni robot has one speed for all directions, so the plan takes the least, "
                    + Numbers.text(everyWay) + " m/s; for another, write a robot block");
        }
        double acceleration = Stream.of(
                        LimitKind.ACCELERATION, LimitKind.BRAKING, LimitKind.SIDEWAYS_ACCELERATION, LimitKind.LATERAL)
                .mapToDouble(this::take)
                .min()
                .orElseThrow();
        Drive turning = unicycle();
        return new Robot(
                costmap.footprint(),
                clearance,
                Range.symmetric(everyWay),
                acceleration,
                new Drive.Omni(turning.turn(), turning.turnChange()));
    }

    private Drive unicycle() {
        Range turnRate = range(LimitKind.LEFT, LimitKind.RIGHT);
        limits.get(LimitKind.SPIN)
                .filter(spin -> spin.value() < turnRate.magnitude())
                .ifPresent(spin -> files.warn(LimitKind.SPIN.describe(spin)
                        + " is not applied; the plan has one limit for all turns, which velocity_smoother can lower"));
        if (turningModel.turning() == Turning.ON_ARCS) {
            files.warn("the controller does not turn on the spot, according to " + turningModel.source()
                    + ", but the plan may, as nothing gives a turning radius;"
                    + " if the robot is a car, write a robot block");
        }
        return new Drive.Unicycle(turnRate, smaller(LimitKind.TURN_ACCELERATION, LimitKind.TURN_BRAKING));
    }

    private Drive car(SourcedValue radius) {
        lines.add(LimitKind.RADIUS.describe(radius));
        lines.add(turningModel
                        .wheelbase()
                        .map(given -> "wheelbase " + Numbers.text(given.value()) + " m from " + given.source())
                        .orElse("Nav2 has no wheelbase, so it is set to that radius and the steering limit to 45deg")
                + "; the steering may jump");
        for (LimitKind limit : List.of(LimitKind.TURN_ACCELERATION, LimitKind.TURN_BRAKING)) {
            limits.get(limit)
                    .ifPresent(rate -> files.warn(limit.describe(rate)
                            + " is not applied to a car; to limit its steering_rate, write a robot block"));
        }
        double wheelbase = turningModel.wheelbase().orElse(radius).value();
        return new Drive.Car(wheelbase, Range.symmetric(Math.atan2(wheelbase, radius.value())), UNLIMITED);
    }

    /** A car has no limit on its turn rate v / r, so its speed must keep that limit on the tightest circle. */
    private Range carSpeed(Range speed, SourcedValue radius) {
        Range turnRate = limits.has(LimitKind.LEFT) ? range(LimitKind.LEFT, LimitKind.RIGHT) : null;
        double fastest = turnRate == null ? UNLIMITED : radius.value() * Math.min(turnRate.max(), -turnRate.min());
        if (fastest >= speed.magnitude()) {
            return speed;
        }
        String lowered =
                "speed lowered to " + Numbers.text(fastest) + " m/s, to keep the turn rate on the tightest circle";
        lines.add(lowered);
        files.warn(radius.source() + " makes the robot a car, with its " + lowered
                + "; for its full speed, write a robot block");
        return new Range(/* min= */ Math.max(speed.min(), -fastest), /* max= */ Math.min(speed.max(), fastest));
    }

    private Range range(LimitKind upwards, LimitKind downwards) {
        double max = take(upwards);
        Range range = new Range(0 - take(downwards), max);
        if (range.width() == 0) {
            throw new IllegalArgumentException(
                    lines.get(lines.size() - 2) + " keeps the robot still; give a limit above 0");
        }
        return range;
    }

    /** Takes one limit for speeding up and for braking. */
    private double smaller(LimitKind rising, LimitKind falling) {
        SourcedValue up = limits.get(rising).orElse(null);
        SourcedValue down = limits.get(falling).orElse(null);
        if (down != null) {
            if (up == null || up.value() != down.value()) {
                files.warn(falling.describe(down) + " differs from "
                        + (up == null ? "the unlimited rate of speeding up" : rising.describe(up))
                        + "; the plan has one limit for both, and takes the smaller");
            }
            limits.put(rising, down);
        }
        return take(rising);
    }

    private double take(LimitKind limit) {
        Optional<SourcedValue> setting = limits.get(limit);
        setting.ifPresent(taken -> lines.add(limit.describe(taken)));
        return setting.map(SourcedValue::value).orElse(UNLIMITED);
    }
}
