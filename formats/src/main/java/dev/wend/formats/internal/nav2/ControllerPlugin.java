package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.nav2.TurningModel.Turning;
import java.util.Optional;

/** Reads the limits of Nav2's first controller. A number that stands in for a parameter is that plugin's default. */
final class ControllerPlugin {
    private static final String NO_LEAST_SPEED = "the plan may move more slowly than that";
    private static final String NO_LATERAL_LIMIT =
            "the plan does not slow down in curves as the controller does; a robot block can give a lateral_acceleration";

    private final RosParameters from;
    private final Nav2Limits limits;

    private ControllerPlugin(RosParameters from, Nav2Limits limits) {
        this.from = from;
        this.limits = limits;
    }

    static TurningModel read(ParameterFiles files, Nav2Limits limits) {
        RosParameters server = files.node("controller_server");
        RosParameters group = server.firstPlugin("controller_plugins", "FollowPath");
        if (group.isEmpty() && server.peek("max_vel_x").isPresent()) {
            // The first releases kept DWB's parameters in the server itself.
            return new ControllerPlugin(server, limits).dwb("plugin");
        }
        if (group.isEmpty()) {
            return TurningModel.of(Turning.UNKNOWN, group, "plugin");
        }
        if (!group.plugin().orElse("").contains("rotationshim")) {
            return new ControllerPlugin(group, limits).read("plugin", files);
        }
        // Newer releases nest the primary controller; older ones name it, and keep its parameters beside the shim's.
        RosParameters nested = group.group("primary_controller");
        TurningModel primary = nested.plugin().isPresent()
                ? new ControllerPlugin(nested, limits).read("plugin", files)
                : new ControllerPlugin(group, limits)
                        .read(group.word("primary_controller").isPresent() ? "primary_controller" : "plugin", files);
        group.peekNumber("rotate_to_heading_angular_vel").ifPresent(rate -> limits.put(LimitKind.SPIN, rate));
        group.peekNumber("max_angular_accel")
                .filter(shim -> limits.get(LimitKind.TURN_ACCELERATION)
                        .filter(taken -> taken.value() <= shim.value())
                        .isEmpty())
                .ifPresent(shim -> group.warnIfOn("it holds only for the shim's own turns", "max_angular_accel"));
        return limits.isPositive(LimitKind.RADIUS) ? primary : TurningModel.of(Turning.ON_THE_SPOT, group, "plugin");
    }

    private TurningModel read(String pluginKey, ParameterFiles files) {
        String plugin = from.word(pluginKey).orElse("dwb");
        if (plugin.contains("dwb")) {
            return dwb(pluginKey);
        } else if (plugin.contains("mppi")) {
            return mppi();
        } else if (plugin.contains("regulatedpurepursuit")) {
            return regulatedPurePursuit();
        } else if (plugin.contains("vectorpursuit")) {
            return vectorPursuit();
        } else if (plugin.contains("teblocalplanner")) {
            return teb();
        } else if (plugin.contains("graceful")) {
            return graceful(pluginKey);
        }
        TurningModel guessed = UnknownController.read(from, pluginKey, limits);
        VelocitySmoother.fillIn(files, limits);
        return guessed;
    }

    private TurningModel dwb(String pluginKey) {
        from.number("max_vel_x").ifPresent(speed -> {
            limits.put(LimitKind.FORWARD, speed);
            limits.put(LimitKind.REVERSE, from.number("min_vel_x", 0).negated());
        });
        limits.rate(from, "max_speed_xy", LimitKind.FORWARD, LimitKind.REVERSE);
        from.number("max_vel_theta").ifPresent(limits::turnRate);
        limits.put(LimitKind.SIDEWAYS, peekNumber("max_vel_y", 0));
        limits.rate(from, "acc_lim_x", LimitKind.ACCELERATION);
        limits.rate(from, "decel_lim_x", LimitKind.BRAKING);
        sidewaysRates("acc_lim_y", "decel_lim_y");
        limits.rate(from, "acc_lim_theta", LimitKind.TURN_ACCELERATION);
        limits.rate(from, "decel_lim_theta", LimitKind.TURN_BRAKING);
        from.peekNumber("min_vel_x")
                .filter(least -> least.value() > 0)
                .ifPresent(least -> from.warnIfOn(NO_LEAST_SPEED, "min_vel_x"));
        from.warnIfOn(NO_LEAST_SPEED, "min_speed_xy", "min_speed_theta");
        warnOfForwardCritic();
        return TurningModel.of(Turning.ON_THE_SPOT, from, pluginKey);
    }

    private TurningModel mppi() {
        limits.put(LimitKind.FORWARD, from.number("vx_max", 0.5));
        limits.put(LimitKind.REVERSE, from.number("vx_min", -0.35).negated());
        limits.turnRate(from.number("wz_max", 1.9));
        limits.rate(from, "ax_max", LimitKind.ACCELERATION);
        limits.rate(from, "ax_min", LimitKind.BRAKING);
        sidewaysRates("ay_max", "ay_min");
        limits.rate(from, "az_max", LimitKind.TURN_ACCELERATION, LimitKind.TURN_BRAKING);
        warnOfForwardCritic();
        // Newer releases make the model a plugin with a group of its own.
        String name = from.find("motion_model").map(DocumentNode::text).orElse("DiffDrive");
        RosParameters own = from.group(name);
        String model = own.plugin().orElse(Wording.fold(name));
        if (model.contains("omni")) {
            SourcedValue speed = peekNumber("vy_max", 0.5);
            limits.put(
                    LimitKind.SIDEWAYS,
                    new SourcedValue(speed.value(), speed.source() + ", with motion_model " + name));
        } else {
            limits.put(LimitKind.SIDEWAYS, from.implied("motion_model", 0));
        }
        if (model.contains("ackermann")) {
            RosParameters constraints = own.isEmpty() ? from.group("AckermannConstraints") : own;
            limits.put(LimitKind.RADIUS, constraints.number("min_turning_r", 0.2));
            return TurningModel.of(Turning.ON_ARCS, from, "motion_model");
        }
        if (model.contains("omni") || model.contains("diff")) {
            return TurningModel.of(Turning.ON_THE_SPOT, from, "motion_model");
        }
        from.warn(
                "motion_model",
                "the model " + Wording.quote(model) + " is not known, and its constraints are not read");
        return TurningModel.of(Turning.UNKNOWN, from, "motion_model");
    }

    private TurningModel regulatedPurePursuit() {
        TurningModel turningModel =
                pursuit(from.number("max_linear_vel").orElseGet(() -> from.number("desired_linear_vel", 0.5)));
        from.number("min_linear_vel").ifPresent(least -> limits.put(LimitKind.REVERSE, least.negated()));
        from.number("min_angular_vel").ifPresent(least -> limits.put(LimitKind.RIGHT, least.negated()));
        limits.rate(from, "max_linear_decel", LimitKind.BRAKING);
        limits.rate(from, "max_angular_decel", LimitKind.TURN_BRAKING);
        if (!from.isOff("use_regulated_linear_velocity_scaling")) {
            from.warnIfOn(
                    NO_LATERAL_LIMIT, "use_regulated_linear_velocity_scaling", "regulated_linear_scaling_min_radius");
        }
        from.peekNumber("min_distance_to_obstacle")
                .filter(distance -> distance.value() > 0)
                .ifPresent(distance -> from.warnIfOn("the plan keeps only the clearance", "min_distance_to_obstacle"));
        return turningModel;
    }

    private TurningModel vectorPursuit() {
        TurningModel turningModel = pursuit(from.number("desired_linear_vel", 0.5));
        limits.rate(from, "max_lateral_accel", LimitKind.LATERAL);
        from.warnIfOn(NO_LEAST_SPEED, "min_linear_velocity");
        SourcedValue radius = from.number("min_turning_radius", 1);
        if (radius.value() == 0) {
            return TurningModel.of(Turning.ON_THE_SPOT, from, "min_turning_radius");
        }
        if (turningModel.turning() == Turning.ON_THE_SPOT) {
            from.warnIfOn("the controller also turns on the spot, so the plan may turn tighter", "min_turning_radius");
        } else {
            limits.put(LimitKind.RADIUS, radius);
        }
        return turningModel;
    }

    /** Reads what the two pursuit controllers share. Reversing takes the place of turning to the path's heading. */
    private TurningModel pursuit(SourcedValue speed) {
        boolean reverses = speeds(speed, "allow_reversing");
        limits.put(LimitKind.SIDEWAYS, from.implied("plugin", 0));
        limits.rate(from, "max_linear_accel", LimitKind.ACCELERATION);
        limits.rate(from, "max_angular_accel", LimitKind.TURN_ACCELERATION);
        Optional<SourcedValue> turnRate = from.number("max_angular_vel");
        turnRate.ifPresent(limits::turnRate);
        if (turnRate.isPresent()) {
            from.number("rotate_to_heading_angular_vel").ifPresent(rate -> limits.put(LimitKind.SPIN, rate));
        } else {
            limits.put(LimitKind.UNICYCLE_TURN, from.number("rotate_to_heading_angular_vel", 1.8));
        }
        from.warnIfOn(
                "the plan does not slow down near obstacles, and brakes late for the goal",
                "use_cost_regulated_linear_velocity_scaling",
                "approach_velocity_scaling_dist");
        boolean rotates = from.flag("use_rotate_to_heading", !reverses);
        return TurningModel.of(
                rotates ? Turning.ON_THE_SPOT : Turning.ON_ARCS,
                from,
                reverses && from.peek("use_rotate_to_heading").isEmpty() ? "allow_reversing" : "use_rotate_to_heading");
    }

    private TurningModel teb() {
        limits.put(LimitKind.FORWARD, from.number("max_vel_x", 0.4));
        limits.put(LimitKind.REVERSE, from.number("max_vel_x_backwards", 0.2));
        limits.turnRate(from.number("max_vel_theta", 0.3));
        limits.put(LimitKind.SIDEWAYS, peekNumber("max_vel_y", 0));
        limits.rate(from, "acc_lim_x", LimitKind.ACCELERATION, LimitKind.BRAKING);
        sidewaysRates("acc_lim_y");
        limits.rate(from, "acc_lim_theta", LimitKind.TURN_ACCELERATION, LimitKind.TURN_BRAKING);
        from.warnIfOn(
                "the plan keeps the costmap's footprint clear by its footprint_padding",
                "min_obstacle_dist",
                "inflation_dist",
                "footprint_model.type");
        if (limits.isPositive(LimitKind.REVERSE)) {
            from.warnIfOn("set a reverse penalty to prefer driving forwards", "weight_kinematics_forward_drive");
        }
        SourcedValue radius = from.number("min_turning_radius", 0);
        if (radius.value() <= 0) {
            return TurningModel.of(Turning.ON_THE_SPOT, from, "min_turning_radius");
        }
        limits.put(LimitKind.RADIUS, radius);
        return new TurningModel(
                Turning.ON_ARCS, radius.source(), from.peekNumber("wheelbase").flatMap(SourcedValue::rate));
    }

    private TurningModel graceful(String pluginKey) {
        speeds(from.number("v_linear_max", 0.5), "allow_backward");
        limits.turnRate(from.number("v_angular_max", 1));
        limits.put(LimitKind.SIDEWAYS, from.implied(pluginKey, 0));
        from.warnIfOn(NO_LEAST_SPEED, "v_linear_min", "v_angular_min_in_place");
        from.warnIfOn(
                "the plan does not slow down in curves, and brakes for the goal at its own limit",
                "beta",
                "slowdown_radius",
                "deceleration_max");
        return TurningModel.of(Turning.ON_THE_SPOT, from, pluginKey);
    }

    /** Sets one speed for both directions if a flag allows reversing, and returns that flag. */
    private boolean speeds(SourcedValue speed, String allowsReversing) {
        boolean reverses = from.flag(allowsReversing, false);
        limits.put(LimitKind.FORWARD, speed);
        limits.put(LimitKind.REVERSE, reverses ? speed : from.implied(allowsReversing, 0));
        return reverses;
    }

    /** These matter only for a holonomic base, so others may leave them without a number. */
    private void sidewaysRates(String... keys) {
        for (String key : keys) {
            from.peekNumber(key)
                    .flatMap(SourcedValue::rate)
                    .ifPresent(rate -> limits.put(LimitKind.SIDEWAYS_ACCELERATION, rate));
        }
    }

    private SourcedValue peekNumber(String key, double otherwise) {
        return from.peekNumber(key).orElseGet(() -> from.implied(key, otherwise));
    }

    private void warnOfForwardCritic() {
        for (String critic : from.words("critics")) {
            if (Wording.fold(critic).contains("preferforward")
                    && !from.group(critic).isOff("enabled")
                    && limits.isPositive(LimitKind.REVERSE)) {
                from.warn(
                        "critics",
                        Wording.quote(critic) + " is not applied; set a reverse penalty to prefer driving forwards");
            }
        }
    }
}
