package dev.wend.formulation;

/** The cost {@code weight × expression²}, with a weight above 0. */
public record Square(double weight, Linear expression) {
    public Square {
        if (!(weight > 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("the square of " + expression + " has the weight " + weight
                    + "; give a finite number above 0, so that the objective is convex");
        }
    }

    /** Evaluates the cost at values indexed by {@link Variable#index()}. */
    public double value(double[] values) {
        double root = expression.value(values);
        return weight * root * root;
    }
}
