package dev.wend.formats.internal.nav2;

import dev.wend.model.internal.math.Numbers;

/** What Nav2's parameters can limit. Each is a size, so that the limit on reversing is above 0 too. */
enum LimitKind {
    FORWARD("speed", "m/s"),
    REVERSE("reverse speed", "m/s"),
    LEFT("turn rate to the left", "rad/s"),
    RIGHT("turn rate to the right", "rad/s"),
    SIDEWAYS("sideways speed", "m/s"),
    /** A controller's only turn rate, which it keeps when it turns on the spot. It does not slow a car down. */
    UNICYCLE_TURN("turn rate", "rad/s"),
    SPIN("turn rate on the spot", "rad/s"),
    ACCELERATION("acceleration", "m/s^2"),
    BRAKING("braking", "m/s^2"),
    SIDEWAYS_ACCELERATION("sideways acceleration", "m/s^2"),
    LATERAL("lateral acceleration", "m/s^2"),
    TURN_ACCELERATION("turn acceleration", "rad/s^2"),
    TURN_BRAKING("turn braking", "rad/s^2"),
    RADIUS("turning radius", "m");

    private final String label;
    private final String unit;

    LimitKind(String label, String unit) {
        this.label = label;
        this.unit = unit;
    }

    SourcedValue tighter(SourcedValue first, SourcedValue second) {
        return (this == RADIUS ? second.value() > first.value() : second.value() < first.value()) ? second : first;
    }

    String describe(SourcedValue setting) {
        return label + " " + Numbers.text(setting.value()) + " " + unit + " from " + setting.source();
    }
}
