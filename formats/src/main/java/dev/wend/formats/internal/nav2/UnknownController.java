package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.nav2.TurningModel.Turning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the limits of a controller that Wend does not know, by the names that controllers commonly give them. */
final class UnknownController {
    private static final String LINEAR = "(?:linear|lin|trans|translational)";
    private static final String ANGULAR = "(?:angular|ang|rot|rotational|theta|yaw)";
    private static final String VELOCITY = "(?:vel|velocity|speed)";

    private static final Pattern FORWARD = Pattern.compile("(?:max|desired)_(?:" + LINEAR + "_)?" + VELOCITY
            + "(?:_x|_xy|_trans)?|(?:v|vx|v_linear|" + LINEAR + "_" + VELOCITY + ")_max|linear_" + VELOCITY);
    private static final Pattern LEAST = Pattern.compile(
            "min_(?:" + LINEAR + "_)?" + VELOCITY + "(?:_x)?|(?:v|vx|v_linear|" + LINEAR + "_" + VELOCITY + ")_min");
    private static final Pattern BACKWARD = Pattern.compile("max_vel_x_backwards?|max_reverse_" + VELOCITY);
    private static final Pattern SIDEWAYS = Pattern.compile("max_vel_y|vy_max");
    private static final Pattern TURN = Pattern.compile("max_" + ANGULAR + "_" + VELOCITY + "|max_" + VELOCITY + "_"
            + ANGULAR + "|(?:w|wz|v_angular|" + ANGULAR + "_" + VELOCITY + ")_max|max_yaw_rate");
    private static final Pattern ACCELERATION =
            Pattern.compile("acc_lim_x|ax_max|max_(?:" + LINEAR + "_)?acc(?:el|eleration)?");
    private static final Pattern BRAKING =
            Pattern.compile("dec(?:el)?_lim_x|ax_min|max_(?:" + LINEAR + "_)?dec(?:el|eleration)?");
    private static final Pattern TURN_ACCELERATION =
            Pattern.compile("acc_lim_theta|az_max|max_" + ANGULAR + "_acc(?:el|eleration)?");
    private static final Pattern TURN_BRAKING =
            Pattern.compile("dec(?:el)?_lim_theta|max_" + ANGULAR + "_dec(?:el|eleration)?");
    private static final Pattern RADIUS = Pattern.compile("min(?:imum)?_turn(?:ing)?_r(?:adius)?");

    /** What the name of any other limit is likely to hold. */
    private static final Pattern LIKE_A_LIMIT =
            Pattern.compile("(?:^|[_.])(?:vel|speed|acc|dec|jerk|steer|curvature|wheelbase|omega|[vw]_)");

    private final RosParameters from;
    private final List<String> taken = new ArrayList<>();

    private UnknownController(RosParameters from) {
        this.from = from;
    }

    static TurningModel read(RosParameters from, String pluginKey, Nav2Limits limits) {
        UnknownController reader = new UnknownController(from);
        reader.speeds(limits);
        reader.size(SIDEWAYS, speed -> limits.put(LimitKind.SIDEWAYS, speed));
        reader.size(TURN, limits::turnRate);
        reader.size(ACCELERATION, rate -> limits.put(LimitKind.ACCELERATION, rate));
        reader.size(BRAKING, rate -> limits.put(LimitKind.BRAKING, rate));
        reader.size(TURN_ACCELERATION, rate -> limits.put(LimitKind.TURN_ACCELERATION, rate));
        reader.size(TURN_BRAKING, rate -> limits.put(LimitKind.TURN_BRAKING, rate));
        reader.size(RADIUS, radius -> limits.put(LimitKind.RADIUS, radius));
        reader.warn(pluginKey);
        if (limits.isPositive(LimitKind.RADIUS)) {
            return TurningModel.of(Turning.ON_ARCS, from, pluginKey);
        }
        for (String key : List.of("use_rotate_to_heading", "differential_drive")) {
            if (from.isOn(key)) {
                return TurningModel.of(Turning.ON_THE_SPOT, from, key);
            }
        }
        return TurningModel.of(Turning.UNKNOWN, from, pluginKey);
    }

    /** The robot reverses only if some parameter says that it does. */
    private void speeds(Nav2Limits limits) {
        size(BACKWARD, speed -> limits.put(LimitKind.REVERSE, speed));
        for (String key : keys(LEAST)) {
            from.peekNumber(key).filter(least -> least.value() <= 0).ifPresent(least -> {
                taken.add(key);
                limits.put(LimitKind.REVERSE, least.negated());
            });
        }
        if (from.isOff("allow_reversing")) {
            limits.put(LimitKind.REVERSE, from.implied("allow_reversing", 0));
        }
        boolean reverses = from.isOn("allow_reversing") || limits.has(LimitKind.REVERSE);
        size(FORWARD, speed -> {
            limits.put(LimitKind.FORWARD, speed);
            if (reverses) {
                limits.put(LimitKind.REVERSE, speed);
            }
        });
        if (!limits.has(LimitKind.REVERSE)) {
            limits.put(LimitKind.REVERSE, new SourcedValue(0, from + ", which gives none"));
        }
    }

    private List<String> keys(Pattern names) {
        return from.keys().filter(names.asMatchPredicate()).toList();
    }

    /** Passes on the size of each number with such a name, unless it is 0. */
    private void size(Pattern names, Consumer<SourcedValue> use) {
        for (String key : keys(names)) {
            from.peekNumber(key).flatMap(SourcedValue::rate).ifPresent(size -> {
                taken.add(key);
                use.accept(size);
            });
        }
    }

    private void warn(String pluginKey) {
        List<String> passed = from.keys()
                .filter(key -> !taken.contains(key) && LIKE_A_LIMIT.matcher(key).find() && from.isOn(key))
                .toList();
        from.warn(
                pluginKey,
                "the controller " + Wording.quote(from.word(pluginKey).orElse("")) + " is not known; "
                        + (taken.isEmpty()
                                ? "none of its parameters has a usual name for a limit"
                                : "going by their names, Wend reads " + String.join(", ", taken))
                        + (passed.isEmpty() ? "" : "; it does not apply " + String.join(", ", passed))
                        + "; check the limits, and set any that is wrong in a velocity_smoother block");
    }
}
