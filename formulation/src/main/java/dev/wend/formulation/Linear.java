package dev.wend.formulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sum of multiples of variables and a constant, such as {@code Linear.of(x).plus(-2, y).plus(1)}. Terms
 * are in the order of their variables, each variable at most once and never with a coefficient of 0.
 */
public final class Linear {
    /** The sum of nothing. */
    public static final Linear ZERO = new Linear(new Variable[0], new double[0], 0);

    private final Variable[] variables;
    private final double[] coefficients;
    private final double constant;

    private Linear(Variable[] variables, double[] coefficients, double constant) {
        if (!Double.isFinite(constant)) {
            throw new IllegalArgumentException("a constant is " + constant + "; give a finite number");
        }
        this.variables = variables;
        this.coefficients = coefficients;
        this.constant = constant;
    }

    public static Linear of(Variable variable) {
        return of(1, variable);
    }

    public static Linear of(double coefficient, Variable variable) {
        return builder().add(coefficient, variable).build();
    }

    public static Linear sum(Iterable<Variable> variables) {
        Builder sum = builder();
        variables.forEach(variable -> sum.add(1, variable));
        return sum.build();
    }

    /** Starts a long sum, for which {@link #plus} would copy the terms again and again. */
    public static Builder builder() {
        return new Builder();
    }

    public Linear plus(Variable variable) {
        return plus(1, variable);
    }

    public Linear plus(double coefficient, Variable variable) {
        return builder().add(1, this).add(coefficient, variable).build();
    }

    public Linear plus(Linear other) {
        return builder().add(1, this).add(1, other).build();
    }

    public Linear plus(double constant) {
        return new Linear(variables, coefficients, this.constant + constant);
    }

    public Linear minus(Variable variable) {
        return plus(-1, variable);
    }

    public Linear minus(Linear other) {
        return builder().add(1, this).add(-1, other).build();
    }

    public Linear times(double factor) {
        return builder().add(factor, this).build();
    }

    /** Returns the number of terms, not counting the constant. */
    public int size() {
        return variables.length;
    }

    /** Returns the {@link Variable#index()} of a term's variable. */
    public int index(int term) {
        return variables[term].index();
    }

    public double coefficient(int term) {
        return coefficients[term];
    }

    public double constant() {
        return constant;
    }

    /** Evaluates the sum at values indexed by {@link Variable#index()}. */
    public double value(double[] values) {
        double sum = constant;
        for (int term = 0; term < variables.length; term++) {
            sum += coefficients[term] * values[variables[term].index()];
        }
        return sum;
    }

    Variable variable(int term) {
        return variables[term];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Linear that
                && constant == that.constant
                && Arrays.equals(coefficients, that.coefficients)
                && IntStream.range(0, size()).allMatch(term -> index(term) == that.index(term));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(coefficients) * 31 + (size() == 0 ? 0 : index(0));
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int term = 0; term < size(); term++) {
            text.append(coefficients[term] + " " + variables[term].name() + " + ");
        }
        return text.append(constant).toString();
    }

    /** Collects terms in any order; those of one variable are added up. */
    public static final class Builder {
        private Variable[] variables = new Variable[4];
        private double[] coefficients = new double[4];
        private int size;
        private double constant;

        private Builder() {}

        public Builder add(double coefficient, Variable variable) {
            if (size == variables.length) {
                variables = Arrays.copyOf(variables, 2 * size);
                coefficients = Arrays.copyOf(coefficients, 2 * size);
            }
            variables[size] = variable;
            coefficients[size++] = coefficient;
            return this;
        }

        public Builder add(double factor, Linear sum) {
            for (int term = 0; term < sum.size(); term++) {
                add(factor * sum.coefficients[term], sum.variables[term]);
            }
            return add(factor * sum.constant);
        }

        public Builder add(double constant) {
            this.constant += constant;
            return this;
        }

        /** Returns the sum, or throws {@link IllegalArgumentException} if a number in it is not finite. */
        public Linear build() {
            long[] order = new long[size];
            Arrays.setAll(order, term -> ((long) variables[term].index() << 32) | term);
            Arrays.sort(order);
            Variable[] kept = new Variable[size];
            double[] sums = new double[size];
            int count = 0;
            int next = 0;
            while (next < size) {
                Variable variable = variables[(int) order[next]];
                double sum = 0;
                for (; next < size && order[next] >> 32 == variable.index(); next++) {
                    if (!variables[(int) order[next]].name().equals(variable.name())) {
                        throw new IllegalArgumentException(variable.name() + " and "
                                + variables[(int) order[next]].name() + " belong to different programs");
                    }
                    sum += coefficients[(int) order[next]];
                }
                if (!Double.isFinite(sum)) {
                    throw new IllegalArgumentException(
                            "the coefficient of " + variable.name() + " is " + sum + "; give a finite number");
                }
                if (sum != 0) {
                    kept[count] = variable;
                    sums[count++] = sum;
                }
            }
            return new Linear(Arrays.copyOf(kept, count), Arrays.copyOf(sums, count), constant);
        }
    }
}
