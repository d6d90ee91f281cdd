package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Wording;
import java.util.List;
import java.util.stream.Stream;

/** Warns of what changes where Nav2 drives, but is no part of the robot: layers, filters, zones and tolerances. */
final class UnappliedSettings {

    /** The layers that hold the map or what the sensors see, for which the problem's world stands. */
    private static final List<String> WORLD_LAYERS =
            List.of("static", "obstacle", "voxel", "range", "denoise", "inflation");

    private UnappliedSettings() {}

    static void warn(ParameterFiles files) {
        RosParameters global = files.node("global_costmap");
        costmap(global);
        costmap(files.node("local_costmap"));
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

    private static void costmap(RosParameters from) {
        for (String list : List.of("plugins", "filters")) {
            for (RosParameters layer : from.enabledGroups(list)) {
                layer(layer);
            }
        }
    }

    private static void layer(RosParameters layer) {
        String kind = Inflation.kind(layer);
        if (kind.contains("keepout")) {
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
