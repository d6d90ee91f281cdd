package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Wording;
import dev.wend.model.Shape;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.stream.Stream;

/** Warns of what changes where Nav2 drives, but is no part of the robot: layers, filters, zones and tolerances. */
final class UnappliedSettings {
    /** Nav2's default for the inflation layer. */
    private static final double INFLATION_RADIUS = 0.55;

    /** The layers that hold the map or what the sensors see, for which the problem's world stands. */
    private static final List<String> WORLD_LAYERS = List.of("static", "obstacle", "voxel", "range", "denoise");

    private UnappliedSettings() {}

    static void warn(ParameterFiles files, Shape footprint, double clearance) {
        // Inflation counts from the origin, so a radius within that of a round robot changes nothing.
        double kept = clearance + (footprint instanceof Shape.Circle circle ? circle.radius() : 0);
        RosParameters global = files.node("global_costmap");
        costmap(global, kept);
        costmap(files.node("local_costmap"), kept);
        if (global.isOff("track_unknown_space")) {
            global.warn(
                    "track_unknown_space",
                    "Nav2 takes unknown cells as free; they are blocked unless --unknown or the world's 'unknown' is free");
        }
        collisionMonitor(files.node("collision_monitor"));
        goalChecker(files.node("controller_server"));
        for (RosParameters smoother : files.node("smoother_server").enabledGroups("smoother_plugins")) {
            smoother.warnIfOn("only the controller and the planner give a turning radius", "minimum_turning_radius");
        }
    }

    private static void costmap(RosParameters from, double kept) {
        // Without a list, Nav2 loads its default layers, of which the inflation layer matters here.
        RosParameters usual = from.group("inflation_layer");
        if (from.peek("plugins").isEmpty() && !usual.isEmpty() && !usual.isOff("enabled")) {
            inflation(usual, kept);
        }
        for (String list : List.of("plugins", "filters")) {
            for (RosParameters layer : from.enabledGroups(list)) {
                layer(layer, kept);
            }
        }
    }

    private static void layer(RosParameters layer, double kept) {
        String name = layer.toString();
        String kind = layer.plugin().orElse(Wording.fold(name.substring(name.indexOf('.') + 1)));
        if (kind.contains("inflation")) {
            inflation(layer, kept);
        } else if (kind.contains("keepout")) {
            layer.warn(
                    "plugin",
                    "these parameters do not name the keepout filter's mask, so the plan may cross its zones unless the"
                            + " world's 'keepout' does");
        } else if (kind.contains("speed")) {
            layer.warn(
                    "plugin",
                    "these parameters do not name the speed filter's mask, so the plan may be too fast in its zones unless"
                            + " the world's 'speed_mask' does");
        } else if (WORLD_LAYERS.stream().noneMatch(kind::contains)) {
            layer.warn(
                    "plugin",
                    "the layer or filter " + Wording.quote(kind)
                            + " is not applied; list anything that it blocks under the world's 'obstacles'");
        }
    }

    private static void inflation(RosParameters layer, double kept) {
        double radius =
                layer.peekNumber("inflation_radius").map(SourcedValue::value).orElse(INFLATION_RADIUS);
        if (radius > kept) {
            String size = layer.peek("inflation_radius").isPresent()
                            && layer.peekNumber("inflation_radius").isEmpty()
                    ? ""
                    : " of " + Numbers.text(radius) + " m";
            layer.warn(
                    "inflation_radius",
                    "the inflation radius" + size + " is not applied, so the plan may pass obstacles as close as its"
                            + " clearance; raise footprint_padding to keep farther off");
        }
    }

    private static void collisionMonitor(RosParameters from) {
        List<String> zones = from.words("polygons").stream()
                .filter(zone -> !from.group(zone).isOff("enabled"))
                .map(zone -> Wording.quote(zone)
                        + from.group(zone)
                                .word("action_type")
                                .map(action -> " (" + action + ")")
                                .orElse(""))
                .toList();
        if (!zones.isEmpty() && !from.isOff("enabled")) {
            from.warn(
                    "polygons",
                    "the collision monitor's zones are not applied: " + String.join(", ", zones)
                            + "; it may slow or stop the robot near obstacles, unless footprint_padding covers them");
        }
    }

    /** Older releases have a single goal checker, under another key. */
    private static void goalChecker(RosParameters from) {
        String name = Stream.of("goal_checker_plugins", "goal_checker_plugin")
                .flatMap(key -> from.words(key).stream())
                .findFirst()
                .orElse("goal_checker");
        from.group(name)
                .warnIfOn("the plan ends within the problem's 'tolerance'", "xy_goal_tolerance", "yaw_goal_tolerance");
    }
}
