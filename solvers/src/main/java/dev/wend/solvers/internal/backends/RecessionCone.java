package dev.wend.solvers.internal.backends;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.Deadline;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.general.ContinuousPart;
import dev.wend.solvers.internal.general.CurtisReidScaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The directions d in which one can go for ever within a program's bounds and rows without changing a square. A feasible
 * program is unbounded exactly if one of them has c·d &lt; 0; with rational data that holds with integers too (Meyer,
 * 1974).
 *
 * <p>A solver's direction is only a candidate. It is corrected by iterative refinement (Gleixner, Steffy and Wolter,
 * 2016), and accepted if each row then holds to the rounding of its own terms and the cost falls by far more than that.
 */
final class RecessionCone {
    /** The share of a row's terms that rounding accounts for. */
    private static final double ROUNDING = 1e-13;

    /** The share of the cost's terms by which it must fall: a hundred times what rounding could feign. */
    private static final double LEAST_DESCENT = 1e-11;

    /** The largest cost coefficient, which lifts the least descent above the solvers' absolute gap. */
    private static final double COST_SIZE = 1e3;

    /** A solver's zeros are inexact, so steps below each of these are set to 0 in turn. */
    private static final double[] NOISE_LEVELS = {1e-6, 1e-9, 1e-12, 0};

    /** A row that is off by more than this share of its terms has lost one of them; no small correction mends it. */
    private static final double MENDABLE = 1e-3;

    /** A limit this many errors away cannot bind a correction, and would only spoil its scale. */
    private static final double FAR = 1e6;

    private final Program directions;
    private final double[] units;

    RecessionCone(Program program) {
        List<Constraint> rows = new ArrayList<>();
        for (Constraint row : program.constraints()) {
            if (Double.isFinite(row.lower()) || Double.isFinite(row.upper())) {
                rows.add(new Constraint(row.name(), atZero(row.lower()), row.expression(), atZero(row.upper())));
            }
        }
        program.squares().forEach(square -> {
            Linear root = square.expression();
            rows.add(new Constraint("square", 0, root.plus(-root.constant()), 0));
        });
        Program.Builder builder = Program.builder();
        List<Variable> steps = program.variables().stream()
                .map(v -> builder.continuous(
                        v.name(), Double.isFinite(v.lower()) ? 0 : -1, Double.isFinite(v.upper()) ? 0 : 1))
                .toList();
        CurtisReidScaling fit = new CurtisReidScaling(steps.size() + rows.size() + 1);
        for (int i = 0; i <= rows.size(); i++) {
            Linear sum = i < rows.size() ? rows.get(i).expression() : program.cost();
            for (int term = 0; term < sum.size(); term++) {
                if (isFree(steps.get(sum.index(term)))) {
                    fit.addEntry(steps.size() + i, sum.index(term), sum.coefficient(term));
                }
            }
        }
        units = fit.factors();
        rows.forEach(row -> builder.between(row.name(), row.lower(), scaled(row.expression(), steps), row.upper()));
        directions =
                builder.addCost(scaled(program.cost(), steps).times(COST_SIZE)).build();
    }

    /** Returns the linear program of the steepest direction within the unit box, in units that suit a solver. */
    Program directions() {
        return directions;
    }

    /** Returns whether an objective of {@link #directions}, or a bound on it, leaves room for a descent. */
    static boolean mayDescend(double objective) {
        return objective < -LEAST_DESCENT * COST_SIZE;
    }

    /** Returns the direction of endless descent that lies near these values, if there is one, in the program's units. */
    Optional<double[]> descentNear(double[] candidate, Deadline deadline) {
        if (!mayDescend(directions.objective(candidate))) {
            return Optional.empty();
        }
        for (double noise : NOISE_LEVELS) {
            double[] rough = cleaned(candidate, noise);
            double error = error(rough);
            double[] steps = error > ROUNDING && error < MENDABLE ? refined(rough, error, deadline) : rough;
            if (error(steps) <= ROUNDING
                    && directions.objective(steps) < -LEAST_DESCENT * size(directions.cost(), steps)) {
                Arrays.setAll(steps, j -> steps[j] * units[j]);
                return Optional.of(steps);
            }
        }
        return Optional.empty();
    }

    private double[] cleaned(double[] steps, double noise) {
        return directions.variables().stream()
                .mapToDouble(v -> Numbers.clamp(steps[v.index()], v.lower(), v.upper()))
                .map(step -> Math.abs(step) < noise ? 0 : step)
                .toArray();
    }

    /** Multiplies step j by 1 + error × uⱼ, with the least Σ uⱼ² that makes the rows hold. */
    private double[] refined(double[] steps, double error, Deadline deadline) {
        Program.Builder builder = Program.builder();
        List<Variable> changes = directions.variables().stream()
                .map(v -> builder.continuous(v.name(), -1 / error, 1 / error))
                .toList();
        changes.forEach(change -> builder.addSquare(1, Linear.of(change)));
        for (Constraint row : directions.constraints()) {
            Linear sum = row.expression();
            double size = size(sum, steps);
            if (size > 0) {
                Linear.Builder effect = Linear.builder();
                for (int term = 0; term < sum.size(); term++) {
                    effect.add(sum.coefficient(term) * steps[sum.index(term)] / size, changes.get(sum.index(term)));
                }
                double off = sum.value(steps) / size;
                double lower = (row.lower() - off - ROUNDING / 2) / error;
                double upper = (row.upper() - off + ROUNDING / 2) / error;
                builder.between(
                        row.name(),
                        lower < -FAR ? Double.NEGATIVE_INFINITY : lower,
                        effect.build(),
                        upper > FAR ? Double.POSITIVE_INFINITY : upper);
            }
        }
        return new ContinuousPart(builder.build(), deadline)
                .relaxedValues()
                .map(u -> IntStream.range(0, steps.length)
                        .mapToDouble(j -> steps[j] * Math.max(0, 1 + error * u[j]))
                        .toArray())
                .orElse(steps);
    }

    /** Returns the largest share of its own terms by which a row is broken. */
    private double error(double[] steps) {
        double error = 0;
        for (Constraint row : directions.constraints()) {
            double value = row.expression().value(steps);
            double off = Math.max(row.lower() - value, value - row.upper());
            error = off > 0 ? Math.max(error, off / size(row.expression(), steps)) : error;
        }
        return error;
    }

    /** Returns the terms of the steps that are free, in their units, with a largest coefficient from 1 to 2. */
    private Linear scaled(Linear sum, List<Variable> steps) {
        Linear.Builder terms = Linear.builder();
        double largest = 0;
        for (int term = 0; term < sum.size(); term++) {
            Variable step = steps.get(sum.index(term));
            if (isFree(step)) {
                double coefficient = sum.coefficient(term) * units[step.index()];
                terms.add(coefficient, step);
                largest = Math.max(largest, Math.abs(coefficient));
            }
        }
        return terms.build().times(largest == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(largest)));
    }

    private static boolean isFree(Variable step) {
        return step.lower() < step.upper();
    }

    private static double atZero(double limit) {
        return Double.isFinite(limit) ? 0 : limit;
    }

    private static double size(Linear sum, double[] values) {
        return IntStream.range(0, sum.size())
                .mapToDouble(term -> Math.abs(sum.coefficient(term) * values[sum.index(term)]))
                .sum();
    }
}
