package dev.wend.solvers.internal;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.internal.Numbers;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Whether a program's objective can fall without end. */
public final class Unboundedness {
    private Unboundedness() {}

    /** Returns whether the variables' bounds alone limit the objective from below. */
    public static boolean isExcluded(Program program) {
        return floor(program) > Double.NEGATIVE_INFINITY;
    }

    /** Returns the least linear cost within the variables' bounds, which no objective is below. */
    public static double floor(Program program) {
        Linear cost = program.cost();
        double sum = cost.constant();
        for (int term = 0; term < cost.size(); term++) {
            Variable variable = program.variables().get(cost.index(term));
            sum += cost.coefficient(term) * (cost.coefficient(term) > 0 ? variable.lower() : variable.upper());
        }
        return sum;
    }

    /**
     * Returns the linear program of the directions in which one can go for ever without changing a square, within the
     * unit box. A feasible program is unbounded exactly if the least cost of these is below 0.
     */
    public static Program directions(Program program) {
        Program.Builder builder = Program.builder();
        List<Variable> steps = program.variables().stream()
                .map(v -> builder.continuous(
                        v.name(), Double.isFinite(v.lower()) ? 0 : -1, Double.isFinite(v.upper()) ? 0 : 1))
                .toList();
        for (Constraint row : program.constraints()) {
            builder.between(
                    row.name(),
                    Double.isFinite(row.lower()) ? 0 : row.lower(),
                    normalised(row.expression(), steps),
                    Double.isFinite(row.upper()) ? 0 : row.upper());
        }
        program.squares().forEach(square -> builder.equal("square", normalised(square.expression(), steps), 0));
        return builder.addCost(normalised(program.cost(), steps)).build();
    }

    /** Returns the program without its objective. */
    public static Program constraintsOf(Program program) {
        Program.Builder builder = Program.builder();
        for (Variable v : program.variables()) {
            if (v.integer()) {
                builder.integer(v.name(), v.lower(), v.upper());
            } else {
                builder.continuous(v.name(), v.lower(), v.upper());
            }
        }
        program.constraints().forEach(row -> builder.between(row.name(), row.lower(), row.expression(), row.upper()));
        return builder.build();
    }

    /**
     * Settles the question with a backend's answers to two bounded programs, since backends are least reliable on
     * unbounded ones. Returns nothing if no direction of endless descent is found.
     */
    public static Optional<Solution> settle(Program program, SolveOptions options, Solver backend) {
        if (isExcluded(program)) {
            return Optional.empty();
        }
        SolveOptions quiet = options.withListener((objective, bound) -> {});
        Program directions = directions(program);
        Solution ray = backend.solve(directions, quiet.withoutHint());
        if (!ray.hasValues() || !isDescent(directions, ray.values())) {
            return Optional.empty();
        }
        Solution start = backend.solve(constraintsOf(program), quiet);
        if (!start.hasValues()) {
            return Optional.of(
                    start.status() == Solution.Status.INFEASIBLE
                            ? start
                            : Solution.unknown(
                                    Double.NEGATIVE_INFINITY,
                                    "the program is unbounded or infeasible; " + start.message()));
        }
        double[] steps = ray.values();
        Variable along = program.variables().stream()
                .max(Comparator.comparingDouble(v -> Math.abs(steps[v.index()])))
                .orElseThrow();
        return Optional.of(Solution.unbounded("the objective falls without end as " + along.name()
                + (steps[along.index()] > 0 ? " grows" : " falls")));
    }

    /** Returns whether the cost falls, and each row holds to a small fraction of its own terms. */
    private static boolean isDescent(Program directions, double[] ray) {
        double[] steps = new double[ray.length];
        for (Variable v : directions.variables()) {
            double step = Numbers.clamp(ray[v.index()], v.lower(), v.upper());
            steps[v.index()] = Math.abs(step) < 1e-7 ? 0 : step;
        }
        for (Constraint row : directions.constraints()) {
            double value = row.expression().value(steps);
            if (Math.max(row.lower() - value, value - row.upper()) > 1e-7 * size(row.expression(), steps)) {
                return false;
            }
        }
        return directions.objective(steps) < -1e-5 * size(directions.cost(), steps);
    }

    private static double size(Linear sum, double[] values) {
        return IntStream.range(0, sum.size())
                .mapToDouble(term -> Math.abs(sum.coefficient(term) * values[sum.index(term)]))
                .sum();
    }

    private static Linear normalised(Linear sum, List<Variable> steps) {
        double largest = 0;
        for (int term = 0; term < sum.size(); term++) {
            largest = Math.max(largest, Math.abs(sum.coefficient(term)));
        }
        Linear.Builder scaled = Linear.builder();
        for (int term = 0; term < sum.size(); term++) {
            scaled.add(sum.coefficient(term) / largest, steps.get(sum.index(term)));
        }
        return scaled.build();
    }
}
