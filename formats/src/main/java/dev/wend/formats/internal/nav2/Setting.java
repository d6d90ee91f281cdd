package dev.wend.formats.internal.nav2;

import java.util.Optional;

/** A number, and the parameter that it stems from. */
record Setting(double value, String source) {
    Setting negated() {
        return new Setting(-value, source);
    }

    /** Returns the size of a rate of change, whose sign says only whether it brakes. Nav2 writes 0 for none. */
    Optional<Setting> rate() {
        return value == 0 ? Optional.empty() : Optional.of(new Setting(Math.abs(value), source));
    }
}
