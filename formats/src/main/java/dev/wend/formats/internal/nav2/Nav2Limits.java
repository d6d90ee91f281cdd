package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Reading;
import dev.wend.formats.internal.Words;
import dev.wend.formats.internal.document.Node;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Collects the tightest of the limits of the velocity smoother, the first controller and the first planner. */
final class Nav2Limits {
    private final Map<Limit, Setting> limits = new EnumMap<>(Limit.class);

    private Nav2Limits() {}

    static Map<Limit, Setting> read(Node root, Reading reading) {
        Nav2Limits found = new Nav2Limits();
        Parameters smoother = Parameters.of(root, "velocity_smoother");
        if (Parameters.has(root, "velocity_smoother")
                || smoother.find("max_velocity").isPresent()) {
            found.smoother(smoother);
        }
        Parameters controller =
                Parameters.of(root, "controller_server").firstPlugin("controller_plugins", "FollowPath");
        found.controller(controller, warning -> reading.warn(root, warning));
        Parameters planner = Parameters.of(root, "planner_server").firstPlugin("planner_plugins", "GridBased");
        if (planner.plugin().orElse("").contains("smacplannerhybrid")) {
            found.smac(planner);
        }
        return found.limits;
    }

    private void put(Limit limit, Setting setting) {
        limits.merge(limit, new Setting(Math.max(0, setting.value()), setting.source()), limit::tighter);
    }

    private void turnRate(Setting setting) {
        put(Limit.LEFT, setting);
        put(Limit.RIGHT, setting);
    }

    private void rates(Limit limit, Parameters from, String... keys) {
        for (String key : keys) {
            from.number(key).flatMap(Setting::rate).ifPresent(rate -> put(limit, rate));
        }
    }

    private void smoother(Parameters from) {
        put(Limit.FORWARD, from.axis("max_velocity", false, 0.5));
        put(Limit.REVERSE, from.axis("min_velocity", false, -0.5).negated());
        put(Limit.LEFT, from.axis("max_velocity", true, 2.5));
        put(Limit.RIGHT, from.axis("min_velocity", true, -2.5).negated());
        for (String key : List.of("max_accel", "max_decel")) {
            from.axis(key, false, 2.5).rate().ifPresent(rate -> put(Limit.ACCELERATION, rate));
            from.axis(key, true, 3.2).rate().ifPresent(rate -> put(Limit.TURN_ACCELERATION, rate));
        }
    }

    private void controller(Parameters group, Consumer<String> warn) {
        Parameters from = group;
        String plugin = group.plugin().orElse("dwb");
        if (plugin.contains("rotationshim")) {
            // Newer releases nest the primary controller; older ones name it, and keep its parameters beside the
            // shim's.
            Parameters nested = group.group("primary_controller");
            from = nested.plugin().isPresent() ? nested : group;
            plugin = nested.plugin()
                    .or(() -> group.find("primary_controller").map(node -> Words.fold(node.text())))
                    .orElse(plugin);
        }
        if (plugin.contains("dwb")) {
            dwb(from);
        } else if (plugin.contains("mppi")) {
            mppi(from);
        } else if (plugin.contains("regulatedpurepursuit")) {
            pursuit(from);
        } else if (plugin.contains("graceful")) {
            Setting speed = from.number("v_linear_max", 0.5);
            put(Limit.FORWARD, speed);
            put(Limit.REVERSE, from.flag("allow_backward") ? speed : from.implied("allow_backward", 0));
            turnRate(from.number("v_angular_max", 1));
        } else {
            warn.accept("the controller " + Words.quote(plugin) + " is not known, and its limits are not read");
        }
    }

    private void dwb(Parameters from) {
        from.number("max_vel_x").ifPresent(speed -> {
            put(Limit.FORWARD, speed);
            put(Limit.REVERSE, from.number("min_vel_x", 0).negated());
        });
        rates(Limit.FORWARD, from, "max_speed_xy");
        rates(Limit.REVERSE, from, "max_speed_xy");
        from.number("max_vel_theta").ifPresent(this::turnRate);
        rates(Limit.ACCELERATION, from, "acc_lim_x", "decel_lim_x");
        rates(Limit.TURN_ACCELERATION, from, "acc_lim_theta", "decel_lim_theta");
    }

    private void mppi(Parameters from) {
        put(Limit.FORWARD, from.number("vx_max", 0.5));
        put(Limit.REVERSE, from.number("vx_min", -0.35).negated());
        turnRate(from.number("wz_max", 1.9));
        rates(Limit.ACCELERATION, from, "ax_max", "ax_min");
        rates(Limit.TURN_ACCELERATION, from, "az_max");
        from.find("motion_model").map(Node::text).ifPresent(model -> {
            // Newer releases make the model a plugin with a group of its own.
            Optional<String> plugin = from.group(model).plugin();
            if (plugin.orElse(Words.fold(model)).contains("ackermann")) {
                put(
                        Limit.RADIUS,
                        from.group(plugin.isPresent() ? model : "AckermannConstraints")
                                .number("min_turning_r", 0.2));
            }
        });
    }

    private void pursuit(Parameters from) {
        Setting speed = from.number("max_linear_vel").orElseGet(() -> from.number("desired_linear_vel", 0.5));
        put(Limit.FORWARD, speed);
        put(Limit.REVERSE, from.flag("allow_reversing") ? speed : from.implied("allow_reversing", 0));
        from.number("min_linear_vel").ifPresent(least -> put(Limit.REVERSE, least.negated()));
        turnRate(from.number("max_angular_vel").orElseGet(() -> from.number("rotate_to_heading_angular_vel", 1.8)));
        from.number("min_angular_vel").ifPresent(least -> put(Limit.RIGHT, least.negated()));
        rates(Limit.ACCELERATION, from, "max_linear_accel", "max_linear_decel");
        rates(Limit.TURN_ACCELERATION, from, "max_angular_accel", "max_angular_decel");
    }

    private void smac(Parameters from) {
        put(Limit.RADIUS, from.number("minimum_turning_radius", 0.4));
        if (from.find("motion_model_for_search")
                .map(node -> node.choice(List.of("dubin", "reeds_shepp")))
                .orElse("dubin")
                .equals("dubin")) {
            put(Limit.REVERSE, from.implied("motion_model_for_search", 0));
        }
    }
}
