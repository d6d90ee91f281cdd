package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.nav2.TurningModel.Turning;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads what Nav2's first planner asks of a path. */
final class GlobalPlanner {
    // The defaults of the Smac planners.
    private static final double TURNING_RADIUS = 0.4;
    private static final double REVERSE_FACTOR = 2;

    private GlobalPlanner() {}

    /** Adds the planner's limits, and returns its reverse penalty in Wend's terms if it plans in reverse. */
    static Optional<SourcedValue> read(ParameterFiles files, TurningModel turningModel, Nav2Limits limits) {
        RosParameters from = files.node("planner_server").firstPlugin("planner_plugins", "GridBased");
        String plugin = from.plugin().orElse("navfn");
        warnOfPreferences(from);
        // Hybrid-A* was the only Smac planner at first, and had no word of its own in its name.
        if (plugin.contains("smacplannerhybrid") || plugin.endsWith("smacplanner")) {
            hybrid(from, turningModel, limits);
        } else if (plugin.contains("smacplannerlattice")) {
            lattice(from, limits);
        } else {
            if (Stream.of("navfn", "smacplanner2d", "thetastar").noneMatch(plugin::contains)) {
                from.warn(
                        "plugin",
                        "the planner " + Wording.quote(plugin) + " is not known, and its settings are not read");
            }
            return Optional.empty();
        }
        return limits.isPositive(LimitKind.REVERSE) ? Optional.of(reversePenalty(from)) : Optional.empty();
    }

    private static void hybrid(RosParameters from, TurningModel turningModel, Nav2Limits limits) {
        SourcedValue radius = from.number("minimum_turning_radius", TURNING_RADIUS);
        if (turningModel.turning() != Turning.ON_THE_SPOT) {
            limits.put(LimitKind.RADIUS, radius);
        } else if (radius.value() > 0) {
            from.warn(
                    "minimum_turning_radius",
                    "the radius of " + Numbers.text(radius.value())
                            + " m is not applied, because the robot turns on the" + " spot according to "
                            + turningModel.source() + "; if it is a car, write a robot block");
        }
        if (from.find("motion_model_for_search")
                .map(node -> node.choice(List.of("dubin", "reeds_shepp")))
                .orElse("dubin")
                .equals("dubin")) {
            limits.put(LimitKind.REVERSE, from.implied("motion_model_for_search", 0));
        }
    }

    private static void lattice(RosParameters from, Nav2Limits limits) {
        from.warn(
                "lattice_filepath",
                "the lattice's motion primitives and their turning radius are not read; if the robot is a car whose"
                        + " controller gives no radius, write a robot block");
        if (!from.flag("allow_reverse_expansion", false)) {
            limits.put(LimitKind.REVERSE, from.implied("allow_reverse_expansion", 0));
        }
    }

    /** Smac multiplies the cost of a metre in reverse, whereas Wend's penalty is what that metre costs extra. */
    private static SourcedValue reversePenalty(RosParameters from) {
        SourcedValue factor = from.number("reverse_penalty", REVERSE_FACTOR);
        if (factor.value() < 1) {
            from.warn("reverse_penalty", "a factor below 1 favours reversing, which Wend cannot do; it is read as 1");
        }
        return new SourcedValue(Math.max(0, factor.value() - 1), factor.source());
    }

    private static void warnOfPreferences(RosParameters from) {
        from.warnIfOn(
                "the plan minimises time or distance, and 'smoothness' makes it turn less",
                "non_straight_penalty",
                "change_penalty",
                "rotation_penalty");
        from.warnIfOn(
                "the plan does not weigh the costmap's costs",
                "cost_penalty",
                "cost_travel_multiplier",
                "w_traversal_cost");
        from.warnIfOn("unknown cells are blocked unless --unknown or the world's 'unknown' is free", "allow_unknown");
        String anyHeading = "for any heading, give a goal without one";
        from.warnIfOn(anyHeading, "use_final_approach_orientation");
        if (!from.word("goal_heading_mode").orElse("default").equals("default")) {
            from.warnIfOn(anyHeading, "goal_heading_mode");
        }
    }
}
