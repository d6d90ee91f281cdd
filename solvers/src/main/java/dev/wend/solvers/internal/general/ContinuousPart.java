package dev.wend.solvers.internal.general;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.Deadline;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves a program with its integers relaxed or fixed, for backends that leave the continuous variables inexact. */
public final class ContinuousPart {
    static final double EXACT = 1e-9;

    private final Program program;
    private final Deadline deadline;
    private final RowMatrix matrix;
    private final VariableBox root;
    private @Nullable NodeRelaxation relaxed;

    public ContinuousPart(Program program, Deadline deadline) {
        this.program = program;
        this.deadline = deadline;
        matrix = new RowMatrix(program);
        root = new VariableBox(matrix, program);
    }

    /** Returns a proved bound on the program from its relaxation: positive infinity if that is infeasible. */
    public double bound() {
        return root.propagate() ? relaxed().bound : Double.POSITIVE_INFINITY;
    }

    /** Returns the optimum of the relaxation, if one is found. */
    public Optional<double[]> relaxedValues() {
        return root.propagate() && relaxed().meetsRows
                ? Optional.of(relaxed().values.clone())
                : Optional.empty();
    }

    /** Returns the best feasible values with the integers of the relaxation's optimum, rounded, if there are any. */
    public Optional<double[]> rounded() {
        return matrix.integers.length > 0
                ? relaxedValues().flatMap(this::complete)
                : relaxedValues().filter(values -> program.violations(values).isEmpty());
    }

    /** Returns the best feasible values with the integers of this point, rounded, if there are any. */
    public Optional<double[]> complete(double[] point) {
        return complete(matrix, root, point, Double.POSITIVE_INFINITY, deadline)
                .filter(values -> program.violations(values).isEmpty());
    }

    static Optional<double[]> complete(
            RowMatrix matrix, VariableBox within, double[] point, double cutoff, Deadline deadline) {
        VariableBox box = new VariableBox(within);
        for (int j : matrix.integers) {
            box.restrict(j, Math.rint(point[j]), Math.rint(point[j]));
        }
        if (!box.propagate()) {
            return Optional.empty();
        }
        NodeRelaxation fixed = NodeRelaxation.solve(matrix, box, cutoff, EXACT, deadline);
        return fixed.meetsRows ? Optional.of(fixed.values) : Optional.empty();
    }

    private NodeRelaxation relaxed() {
        if (relaxed == null) {
            relaxed = NodeRelaxation.solve(matrix, root, Double.POSITIVE_INFINITY, EXACT, deadline);
        }
        return relaxed;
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
}
