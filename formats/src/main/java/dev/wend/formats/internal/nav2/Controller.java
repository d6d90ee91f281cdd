package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.Node;
import dev.wend.formats.internal.nav2.Kinematics.Turning;
import java.util.Optional;

/** Reads the limits of Nav2's first controller. A number that stands in for a parameter is that plugin's default. */
final class Controller {
    private static final String NO_LEAST_SPEED = "the plan may move more slowly than that";
    private static final String NO_LATERAL_LIMIT = "the plan has no lateral limit, and does not slow down in curves";

    private final Parameters from;
    private final Nav2Limits limits;

    private Controller(Parameters from, Nav2Limits limits) {
        this.from = from;
        this.limits = limits;
    }

    static Kinematics read(ParameterFiles files, Nav2Limits limits) {
        Parameters server = files.node("controller_server");
        Parameters group = server.firstPlugin("controller_plugins", "FollowPath");
        if (group.isEmpty() && server.peek("max_vel_x").isPresent()) {
            // The first releases kept DWB's parameters in the server itself.
            return new Controller(server, limits).dwb("plugin");
        }
        if (group.isEmpty()) {
            return Kinematics.of(Turning.UNKNOWN, group, "plugin");
        }
        if (!group.plugin().orElse("").contains("rotationshim")) {
            return new Controller(group, limits).read("plugin", files);
        }
        // Newer releases nest the primary controller; older ones name it, and keep its parameters beside the shim's.
        Parameters nested = group.group("primary_controller");
        Kinematics primary = nested.plugin().isPresent()
                ? new Controller(nested, limits).read("plugin", files)
                : new Controller(group, limits)
                        .read(group.word("primary_controller").isPresent() ? "primary_controller" : "plugin", files);
        group.peekNumber("rotate_to_heading_angular_vel").ifPresent(rate -> limits.put(Limit.SPIN, rate));
        group.peekNumber("max_angular_accel")
                .filter(shim -> limits.get(Limit.TURN_ACCELERATION)
                        .filter(taken -> taken.value() <= shim.value())
                        .isEmpty())
                .ifPresent(shim -> group.warnIfOn("it holds only for the shim's own turns", "max_angular_accel"));
        return limits.isPositive(Limit.RADIUS) ? primary : Kinematics.of(Turning.ON_THE_SPOT, group, "plugin");
    }

    private Kinematics read(String pluginKey, ParameterFiles files) {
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
        Kinematics guessed = UnknownController.read(from, pluginKey, limits);
        VelocitySmoother.fillIn(files, limits);
        return guessed;
    }

    private Kinematics dwb(String pluginKey) {
        from.number("max_vel_x").ifPresent(speed -> {
            limits.put(Limit.FORWARD, speed);
            limits.put(Limit.REVERSE, from.number("min_vel_x", 0).negated());
        });
        limits.rate(from, "max_speed_xy", Limit.FORWARD, Limit.REVERSE);
        from.number("max_vel_theta").ifPresent(limits::turnRate);
        limits.put(Limit.SIDEWAYS, peekNumber("max_vel_y", 0));
        limits.rate(from, "acc_lim_x", Limit.ACCELERATION);
        limits.rate(from, "decel_lim_x", Limit.BRAKING);
        limits.rate(from, "acc_lim_theta", Limit.TURN_ACCELERATION);
        limits.rate(from, "decel_lim_theta", Limit.TURN_BRAKING);
        from.peekNumber("min_vel_x")
                .filter(least -> least.value() > 0)
                .ifPresent(least -> from.warnIfOn(NO_LEAST_SPEED, "min_vel_x"));
        from.warnIfOn(NO_LEAST_SPEED, "min_speed_xy", "min_speed_theta");
        warnOfForwardCritic();
        return Kinematics.of(Turning.ON_THE_SPOT, from, pluginKey);
    }

    private Kinematics mppi() {
        limits.put(Limit.FORWARD, from.number("vx_max", 0.5));
        limits.put(Limit.REVERSE, from.number("vx_min", -0.35).negated());
        limits.turnRate(from.number("wz_max", 1.9));
        limits.rate(from, "ax_max", Limit.ACCELERATION);
        limits.rate(from, "ax_min", Limit.BRAKING);
        limits.rate(from, "az_max", Limit.TURN_ACCELERATION, Limit.TURN_BRAKING);
        warnOfForwardCritic();
        // Newer releases make the model a plugin with a group of its own.
        String name = from.find("motion_model").map(Node::text).orElse("DiffDrive");
        Parameters own = from.group(name);
        String model = own.plugin().orElse(Wording.fold(name));
        if (model.contains("omni")) {
            Setting speed = peekNumber("vy_max", 0.5);
            limits.put(Limit.SIDEWAYS, new Setting(speed.value(), speed.source() + ", with motion_model " + name));
        } else {
            limits.put(Limit.SIDEWAYS, from.implied("motion_model", 0));
        }
        if (model.contains("ackermann")) {
            Parameters constraints = own.isEmpty() ? from.group("AckermannConstraints") : own;
            limits.put(Limit.RADIUS, constraints.number("min_turning_r", 0.2));
            return Kinematics.of(Turning.ON_ARCS, from, "motion_model");
        }
        if (model.contains("omni") || model.contains("diff")) {
            return Kinematics.of(Turning.ON_THE_SPOT, from, "motion_model");
        }
        from.warn(
                "motion_model",
                "the model " + Wording.quote(model) + " is not known, and its constraints are not read");
        return Kinematics.of(Turning.UNKNOWN, from, "motion_model");
    }

    private Kinematics regulatedPurePursuit() {
        Kinematics kinematics =
                pursuit(from.number("max_linear_vel").orElseGet(() -> from.number("desired_linear_vel", 0.5)));
        from.number("min_linear_vel").ifPresent(least -> limits.put(Limit.REVERSE, least.negated()));
        from.number("min_angular_vel").ifPresent(least -> limits.put(Limit.RIGHT, least.negated()));
        limits.rate(from, "max_linear_decel", Limit.BRAKING);
        limits.rate(from, "max_angular_decel", Limit.TURN_BRAKING);
        if (!from.isOff("use_regulated_linear_velocity_scaling")) {
            from.warnIfOn(
                    NO_LATERAL_LIMIT, "use_regulated_linear_velocity_scaling", "regulated_linear_scaling_min_radius");
        }
        from.peekNumber("min_distance_to_obstacle")
                .filter(distance -> distance.value() > 0)
                .ifPresent(distance -> from.warnIfOn("the plan keeps only the clearance", "min_distance_to_obstacle"));
        return kinematics;
    }

    private Kinematics vectorPursuit() {
        Kinematics kinematics = pursuit(from.number("desired_linear_vel", 0.5));
        from.warnIfOn(NO_LATERAL_LIMIT, "max_lateral_accel");
        from.warnIfOn(NO_LEAST_SPEED, "min_linear_velocity");
        Setting radius = from.number("min_turning_radius", 1);
        if (radius.value() == 0) {
            return Kinematics.of(Turning.ON_THE_SPOT, from, "min_turning_radius");
        }
        if (kinematics.turning() == Turning.ON_THE_SPOT) {
            from.warnIfOn("the controller also turns on the spot, so the plan may turn tighter", "min_turning_radius");
        } else {
            limits.put(Limit.RADIUS, radius);
        }
        return kinematics;
    }

    /** Reads what the two pursuit controllers share. Reversing takes the place of turning to the path's heading. */
    private Kinematics pursuit(Setting speed) {
        boolean reverses = speeds(speed, "allow_reversing");
        limits.put(Limit.SIDEWAYS, from.implied("plugin", 0));
        limits.rate(from, "max_linear_accel", Limit.ACCELERATION);
        limits.rate(from, "max_angular_accel", Limit.TURN_ACCELERATION);
        Optional<Setting> turnRate = from.number("max_angular_vel");
        turnRate.ifPresent(limits::turnRate);
        if (turnRate.isPresent()) {
            from.number("rotate_to_heading_angular_vel").ifPresent(rate -> limits.put(Limit.SPIN, rate));
        } else {
            limits.put(Limit.UNICYCLE_TURN, from.number("rotate_to_heading_angular_vel", 1.8));
        }
        from.warnIfOn(
                "the plan does not slow down near obstacles, and brakes late for the goal",
                "use_cost_regulated_linear_velocity_scaling",
                "approach_velocity_scaling_dist");
        boolean rotates = from.flag("use_rotate_to_heading", !reverses);
        return Kinematics.of(
                rotates ? Turning.ON_THE_SPOT : Turning.ON_ARCS,
                from,
                reverses && from.peek("use_rotate_to_heading").isEmpty() ? "allow_reversing" : "use_rotate_to_heading");
    }

    private Kinematics teb() {
        limits.put(Limit.FORWARD, from.number("max_vel_x", 0.4));
        limits.put(Limit.REVERSE, from.number("max_vel_x_backwards", 0.2));
        limits.turnRate(from.number("max_vel_theta", 0.3));
        limits.put(Limit.SIDEWAYS, peekNumber("max_vel_y", 0));
        limits.rate(from, "acc_lim_x", Limit.ACCELERATION, Limit.BRAKING);
        limits.rate(from, "acc_lim_theta", Limit.TURN_ACCELERATION, Limit.TURN_BRAKING);
        from.warnIfOn(
                "the plan keeps the costmap's footprint clear by its footprint_padding",
                "min_obstacle_dist",
                "inflation_dist",
                "footprint_model.type");
        if (limits.isPositive(Limit.REVERSE)) {
            from.warnIfOn("set a reverse penalty to prefer driving forwards", "weight_kinematics_forward_drive");
        }
        Setting radius = from.number("min_turning_radius", 0);
        if (radius.value() <= 0) {
            return Kinematics.of(Turning.ON_THE_SPOT, from, "min_turning_radius");
        }
        limits.put(Limit.RADIUS, radius);
        return new Kinematics(
                Turning.ON_ARCS, radius.source(), from.peekNumber("wheelbase").flatMap(Setting::rate));
    }

    private Kinematics graceful(String pluginKey) {
        speeds(from.number("v_linear_max", 0.5), "allow_backward");
        limits.turnRate(from.number("v_angular_max", 1));
        limits.put(Limit.SIDEWAYS, from.implied(pluginKey, 0));
        from.warnIfOn(NO_LEAST_SPEED, "v_linear_min", "v_angular_min_in_place");
        from.warnIfOn(
                "the plan does not slow down in curves, and brakes for the goal at its own limit",
                "beta",
                "slowdown_radius",
                "deceleration_max");
        return Kinematics.of(Turning.ON_THE_SPOT, from, pluginKey);
    }

    /** Sets one speed for both directions if a flag allows reversing, and returns that flag. */
    private boolean speeds(Setting speed, String allowsReversing) {
        boolean reverses = from.flag(allowsReversing, false);
        limits.put(Limit.FORWARD, speed);
        limits.put(Limit.REVERSE, reverses ? speed : from.implied(allowsReversing, 0));
        return reverses;
    }

    private Setting peekNumber(String key, double otherwise) {
        return from.peekNumber(key).orElseGet(() -> from.implied(key, otherwise));
    }

    private void warnOfForwardCritic() {
        for (String critic : from.words("critics")) {
            if (Wording.fold(critic).contains("preferforward")
                    && !from.group(critic).isOff("enabled")
                    && limits.isPositive(Limit.REVERSE)) {
                from.warn(
                        "critics",
                        Wording.quote(critic) + " is not applied; set a reverse penalty to prefer driving forwards");
            }
        }
    }
}
