package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.nav2.RosParameters.Axis;
import java.util.Optional;

/** Reads the limits of Nav2's velocity smoother, through which every controller's commands pass. */
final class VelocitySmoother {
    // Nav2's defaults, which are the same in both directions.
    private static final double SPEED = 0.5;
    private static final double TURN_RATE = 2.5;
    private static final double ACCELERATION = 2.5;
    private static final double TURN_ACCELERATION = 3.2;

    private static final String NODE = "velocity_smoother";

    private VelocitySmoother() {}

    static void read(ParameterFiles files, Nav2Limits limits) {
        RosParameters from = files.node(NODE);
        if (!files.has(NODE) && from.find("max_velocity").isEmpty()) {
            return;
        }
        limits.put(LimitKind.FORWARD, from.axis("max_velocity", Axis.X, SPEED));
        limits.put(LimitKind.REVERSE, from.axis("min_velocity", Axis.X, -SPEED).negated());
        limits.put(LimitKind.SIDEWAYS, from.axis("max_velocity", Axis.Y, 0));
        Optional.of(from.axis("min_velocity", Axis.Y, 0).negated())
                .filter(rightwards -> rightwards.value() > 0)
                .ifPresent(rightwards -> limits.put(LimitKind.SIDEWAYS, rightwards));
        limits.put(LimitKind.LEFT, from.axis("max_velocity", Axis.THETA, TURN_RATE));
        limits.put(
                LimitKind.RIGHT,
                from.axis("min_velocity", Axis.THETA, -TURN_RATE).negated());
        rates(from, "max_accel", LimitKind.ACCELERATION, LimitKind.TURN_ACCELERATION, limits);
        rates(from, "max_decel", LimitKind.BRAKING, LimitKind.TURN_BRAKING, limits);
        from.warnIfOn("the plan may move more slowly than that", "deadband_velocity");
    }

    private static void rates(RosParameters from, String key, LimitKind along, LimitKind turning, Nav2Limits limits) {
        from.axis(key, Axis.X, ACCELERATION).rate().ifPresent(rate -> limits.put(along, rate));
        from.axis(key, Axis.Y, 0).rate().ifPresent(rate -> limits.put(LimitKind.SIDEWAYS_ACCELERATION, rate));
        from.axis(key, Axis.THETA, TURN_ACCELERATION).rate().ifPresent(rate -> limits.put(turning, rate));
    }

    /** Fills in a speed or turn rate that nothing limits. Nav2 runs the smoother even if no file configures it. */
    static void fillIn(ParameterFiles files, Nav2Limits limits) {
        fillIn(files, limits, LimitKind.FORWARD, SPEED);
        fillIn(files, limits, LimitKind.LEFT, TURN_RATE);
        limits.get(LimitKind.LEFT).filter(left -> !limits.has(LimitKind.RIGHT)).ifPresent(limits::turnRate);
    }

    private static void fillIn(ParameterFiles files, Nav2Limits limits, LimitKind limit, double value) {
        if (!limits.has(limit)) {
            SourcedValue assumed = files.node(NODE).implied("max_velocity", value);
            limits.put(limit, assumed);
            files.warn("for want of a limit, Wend assumes " + limit.describe(assumed)
                    + "; give the robot's own in a velocity_smoother block");
        }
    }
}
