package dev.wend.formulation;

/**
 * The rule {@code lower ≤ expression ≤ upper}. Either limit may be infinite. A constant in the expression is moved
 * into the limits, so {@link #expression()} has none.
 */
public record Constraint(String name, double lower, Linear expression, double upper) {
    public Constraint {
        requireLimits("constraint", name, lower, upper);
        double constant = expression.constant();
        if (constant != 0) {
            lower -= constant;
            upper -= constant;
            expression = expression.plus(-constant);
        }
    }

    static void requireLimits(String kind, String name, double lower, double upper) {
        if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
            throw new IllegalArgumentException(kind + " " + name + " has the limits " + lower + " and " + upper
                    + "; give numbers, or -Infinity below and Infinity above");
        }
    }
}
