package dev.wend.formats.internal.nav2;

import dev.wend.model.internal.Numbers;

/** What Nav2's parameters can limit. Each is a size, so that the limit on reversing is above 0 too. */
enum Limit {
    FORWARD("speed", "m/s"),
    REVERSE("reverse speed", "m/s"),
    LEFT("turn rate to the left", "rad/s"),
    RIGHT("turn rate to the right", "rad/s"),
    ACCELERATION("acceleration", "m/s^2"),
    TURN_ACCELERATION("turn acceleration", "rad/s^2"),
    RADIUS("turning radius", "m");

    private final String words;
    private final String unit;

    Limit(String words, String unit) {
        this.words = words;
        this.unit = unit;
    }

    Setting tighter(Setting first, Setting second) {
        return (this == RADIUS ? second.value() > first.value() : second.value() < first.value()) ? second : first;
    }

    String describe(Setting setting) {
        return words + " " + Numbers.text(setting.value()) + " " + unit + " from " + setting.source();
    }
}
