package dev.wend.formats.internal.nav2;

import java.util.Optional;

/** A number, and the parameter that it stems from. */
record SourcedValue(double value, String source) {
    SourcedValue negated() {
        return new SourcedValue(-value, source);
    }

    /** Returns the size of a rate of change, whose sign says only whether it brakes. Nav2 writes 0 for none. */
    Optional<SourcedValue> rate() {
        return value == 0 ? Optional.empty() : Optional.of(new SourcedValue(Math.abs(value), source));
    }
}
