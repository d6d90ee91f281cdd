package dev.wend.formulation;

import dev.wend.formulation.internal.QuadraticForm;
import dev.wend.formulation.internal.Structure;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable mixed-integer program: minimise a linear cost plus weighted squares, subject to bounds and linear
 * constraints. The objective is always convex.
 *
 * <pre>{@code
 * Program.Builder builder = Program.builder();
 * Variable x = builder.continuous("x", 0, 10);
 * Variable n = builder.integer("n", 0, 3);
 * builder.atLeast("demand", Linear.of(x).plus(2, n), 5);
 * Program program = builder.addSquare(1, Linear.of(x)).addCost(Linear.of(3, n)).build();
 * }</pre>
 */
public final class Program {
    /** How far a point may be off and still count as feasible; see {@link #violations}. */
    public static final double TOLERANCE = 1e-6;

    private final List<Variable> variables;
    private final Map<String, Integer> indices;
    private final List<Constraint> constraints;
    private final Linear cost;
    private final List<Square> squares;
    private final @Nullable Structure structure;

    private Program(Builder builder, Linear cost, List<Square> squares) {
        this.variables = List.copyOf(builder.variables);
        this.indices = new HashMap<>(builder.indices);
        this.constraints = List.copyOf(builder.constraints);
        this.cost = cost;
        this.squares = List.copyOf(squares);
        this.structure = null;
    }

    private Program(Program program, Structure structure) {
        this.variables = program.variables;
        this.indices = program.indices;
        this.constraints = program.constraints;
        this.cost = program.cost;
        this.squares = program.squares;
        this.structure = structure;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that starts with all of this program but its {@link #structure()}. */
    public Builder toBuilder() {
        Builder builder = new Builder();
        builder.variables.addAll(variables);
        builder.indices.putAll(indices);
        builder.constraints.addAll(constraints);
        builder.cost.add(1, cost);
        builder.squares.addAll(squares);
        return builder;
    }

    /** Returns the variables in the order of their indices. */
    public List<Variable> variables() {
        return variables;
    }

    public Optional<Variable> variable(String name) {
        return Optional.ofNullable(indices.get(name)).map(variables::get);
    }

    public List<Constraint> constraints() {
        return constraints;
    }

    /** Returns the linear and constant part of the objective. */
    public Linear cost() {
        return cost;
    }

    /** Returns the quadratic part of the objective. */
    public List<Square> squares() {
        return squares;
    }

    /** For Wend's own use: what the maker of this very program knows about it. */
    public Optional<Structure> structure() {
        return Optional.ofNullable(structure);
    }

    /** For Wend's own use: returns the same program with a structure attached. */
    public Program withStructure(Structure structure) {
        return new Program(this, structure);
    }

    /** Evaluates the objective at values indexed by {@link Variable#index()}. */
    public double objective(double[] values) {
        requireOneEach(values);
        double sum = cost.value(values);
        for (Square square : squares) {
            sum += square.value(values);
        }
        return sum;
    }

    /**
     * Returns everything that the point breaks, worst first; nothing if it is feasible. An integer may be off by {@link
     * #TOLERANCE} and is then taken as rounded, so that it cannot leak through a large coefficient. A bound or a
     * constraint may be off by the tolerance, times its largest continuous term where that is above 1.
     */
    public List<Violation> violations(double[] values) {
        requireOneEach(values);
        List<Violation> found = new ArrayList<>();
        double[] point = values.clone();
        for (Variable variable : variables) {
            double value = values[variable.index()];
            double fraction = Math.abs(value - Math.rint(value));
            if (variable.integer() && fraction > TOLERANCE) {
                found.add(new Violation(Violation.Kind.INTEGRALITY, variable.name(), fraction));
            } else if (variable.integer()) {
                point[variable.index()] = Math.rint(value);
            }
            double off = Math.max(variable.lower() - value, value - variable.upper());
            if (!Double.isFinite(value) || off > TOLERANCE * (variable.integer() ? 1 : Math.max(1, Math.abs(value)))) {
                found.add(new Violation(Violation.Kind.BOUND, variable.name(), off));
            }
        }
        for (Constraint constraint : constraints) {
            Linear row = constraint.expression();
            double sum = 0;
            double scale = 1;
            for (int term = 0; term < row.size(); term++) {
                double part = row.coefficient(term) * point[row.index(term)];
                sum += part;
                scale = Math.max(scale, Math.abs(part) * (row.variable(term).integer() ? 1e-8 : 1));
            }
            double off = Math.max(constraint.lower() - sum, sum - constraint.upper());
            if (!Double.isFinite(sum) || off > TOLERANCE * scale) {
                found.add(new Violation(Violation.Kind.CONSTRAINT, constraint.name(), off));
            }
        }
        found.sort(Comparator.comparingDouble(Violation::amount).reversed());
        return List.copyOf(found);
    }

    private void requireOneEach(double[] values) {
        if (values.length != variables.size()) {
            throw new IllegalArgumentException(
                    values.length + " values are given for " + variables.size() + " variables; give one for each");
        }
    }

    @Override
    public String toString() {
        return variables.size() + " variables ("
                + variables.stream().filter(Variable::integer).count() + " integer), " + constraints.size()
                + " constraints, " + squares.size() + " squares";
    }

    /** Collects a program. Misuse throws {@link IllegalArgumentException} at once. Not safe to share between threads. */
    public static final class Builder {
        private final List<Variable> variables = new ArrayList<>();
        private final Map<String, Integer> indices = new HashMap<>();
        private final List<Constraint> constraints = new ArrayList<>();
        private final Linear.Builder cost = Linear.builder();
        private final List<Square> squares = new ArrayList<>();
        private final QuadraticForm products = new QuadraticForm();

        private Builder() {}

        /** Adds a real variable with a name of its own; the bounds may be infinite. */
        public Variable continuous(String name, double lower, double upper) {
            return add(new Variable(variables.size(), name, lower, upper, false));
        }

        public Variable integer(String name, double lower, double upper) {
            return add(new Variable(variables.size(), name, lower, upper, true));
        }

        public Variable binary(String name) {
            return integer(name, 0, 1);
        }

        /** Replaces a variable's bounds. */
        public Builder bound(Variable variable, double lower, double upper) {
            requireOwn(variable);
            variables.set(
                    variable.index(),
                    new Variable(variable.index(), variable.name(), lower, upper, variable.integer()));
            return this;
        }

        public Builder between(String name, double lower, Linear expression, double upper) {
            constraints.add(new Constraint(name, lower, requireOwn(expression), upper));
            return this;
        }

        public Builder atMost(String name, Linear expression, double upper) {
            return between(name, Double.NEGATIVE_INFINITY, expression, upper);
        }

        public Builder atLeast(String name, Linear expression, double lower) {
            return between(name, lower, expression, Double.POSITIVE_INFINITY);
        }

        public Builder equal(String name, Linear expression, double value) {
            return between(name, value, expression, value);
        }

        /** Adds linear and constant terms to the objective. */
        public Builder addCost(Linear expression) {
            cost.add(1, requireOwn(expression));
            return this;
        }

        /** Adds {@code weight × expression²} to the objective; the weight is 0 or more. */
        public Builder addSquare(double weight, Linear expression) {
            if (weight != 0) {
                Square square = new Square(weight, requireOwn(expression));
                if (expression.size() == 0) {
                    cost.add(weight * expression.constant() * expression.constant());
                } else {
                    squares.add(square);
                }
            }
            return this;
        }

        /** Adds {@code coefficient × first × second} to the objective, which {@link #build} turns into squares. */
        public Builder addProduct(double coefficient, Variable first, Variable second) {
            requireOwn(first);
            requireOwn(second);
            Numbers.requireFinite("a product's coefficient", coefficient);
            products.add(coefficient, first.index(), second.index());
            return this;
        }

        /** Returns the program, or throws {@link IllegalArgumentException} naming where the objective is not convex. */
        public Program build() {
            List<Square> all = new ArrayList<>(squares);
            try {
                all.addAll(products.squares(variables));
                return new Program(this, cost.build(), all);
            } catch (IllegalArgumentException notConvexAlone) {
                if (squares.isEmpty()) {
                    throw notConvexAlone;
                }
                QuadraticForm whole = products.copy();
                Linear rest = whole.expand(cost.build(), squares);
                return new Program(this, rest, whole.squares(variables));
            }
        }

        private Variable add(Variable variable) {
            if (indices.putIfAbsent(variable.name(), variable.index()) != null) {
                throw new IllegalArgumentException(
                        "there is already a variable named " + variable.name() + "; give each its own name");
            }
            variables.add(variable);
            return variable;
        }

        private Linear requireOwn(Linear expression) {
            for (int term = 0; term < expression.size(); term++) {
                requireOwn(expression.variable(term));
            }
            return expression;
        }

        private void requireOwn(Variable variable) {
            Variable own = variable.index() < variables.size() ? variables.get(variable.index()) : null;
            if (own == null || !own.name().equals(variable.name()) || own.integer() != variable.integer()) {
                throw new IllegalArgumentException("variable " + variable.name() + " belongs to another program");
            }
        }
    }
}
