package dev.wend.formulation;

import java.util.Locale;

/**
 * One way in which a point breaks a program.
 *
 * @param name of the constraint or the variable
 * @param amount how far the point is off, in the units of that constraint or variable
 */
public record Violation(Kind kind, String name, double amount) {
    /** What is broken. */
    public enum Kind {
        CONSTRAINT,
        BOUND,
        INTEGRALITY
    }

    @Override
    public String toString() {
        String what = switch (kind) {
            case CONSTRAINT -> "constraint ";
            case BOUND -> "the bounds of ";
            case INTEGRALITY -> "the integrality of ";
        };
        return what + name + " by " + String.format(Locale.ROOT, "%.3g", amount);
    }
}
