package dev.wend.formulation.internal;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Square;
import dev.wend.formulation.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A sum of products of two variables, and its conversion from and to squares. */
public final class QuadraticForm {
    /** The term {@code coefficient × first × second}, of variable indices with first ≤ second. */
    public record Product(int first, int second, double coefficient) {}

    private final Map<Long, Double> terms = new TreeMap<>();

    public void add(double coefficient, int first, int second) {
        terms.merge(((long) Math.min(first, second) << 32) | Math.max(first, second), coefficient, Double::sum);
    }

    /** Adds the quadratic part of the squares, and returns the cost plus their linear and constant rest. */
    public Linear expand(Linear cost, List<Square> squares) {
        Linear.Builder rest = Linear.builder().add(1, cost);
        squares.forEach(square -> rest.add(1, expand(square)));
        return rest.build();
    }

    private Linear expand(Square square) {
        Linear root = square.expression();
        for (int i = 0; i < root.size(); i++) {
            for (int j = i; j < root.size(); j++) {
                double product = square.weight() * root.coefficient(i) * root.coefficient(j);
                add(i == j ? product : 2 * product, root.index(i), root.index(j));
            }
        }
        double pull = square.weight() * root.constant();
        return root.times(2 * pull).plus(-pull * root.constant());
    }

    public QuadraticForm copy() {
        QuadraticForm copy = new QuadraticForm();
        copy.terms.putAll(terms);
        return copy;
    }

    /** Returns the terms that are not zero, by first and then second variable. */
    public List<Product> products() {
        List<Product> products = new ArrayList<>();
        terms.forEach((key, value) -> {
            if (value != 0) {
                products.add(new Product((int) (key >> 32), key.intValue(), value));
            }
        });
        return products;
    }

    /** Returns squares with the same sum, or throws {@link IllegalArgumentException} if the form is not convex. */
    public List<Square> squares(List<Variable> variables) {
        return terms.isEmpty() ? List.of() : new SquareCompletion(variables, products()).run();
    }
}
