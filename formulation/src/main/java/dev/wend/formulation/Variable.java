package dev.wend.formulation;

/**
 * An unknown of a {@link Program}, made by its builder. The handle stays good in programs derived with {@link
 * Program#toBuilder()}; its bounds are those it had when it was handed out.
 *
 * @param index the place of its value in an array of values
 * @param lower may be negative infinity
 * @param upper may be positive infinity; below {@code lower} it makes the program infeasible
 */
public record Variable(int index, String name, double lower, double upper, boolean integer) {
    public Variable {
        if (index < 0 || name.isBlank()) {
            throw new IllegalArgumentException("a variable needs a name and an index of 0 or more");
        }
        Constraint.requireLimits("variable", name, lower, upper);
    }

    /** Returns whether this is an integer within 0 and 1. */
    public boolean isBinary() {
        return integer && lower >= 0 && upper <= 1;
    }
}
