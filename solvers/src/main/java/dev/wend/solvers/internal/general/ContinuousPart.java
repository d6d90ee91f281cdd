package dev.wend.solvers.internal.general;

import dev.wend.formulation.Program;
import dev.wend.model.Deadline;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves a program with its integers relaxed or fixed, for backends that leave the continuous variables inexact. */
public final class ContinuousPart {
    static final double EXACT = 1e-9;

    private final Program program;
    private final Deadline deadline;
    private final Matrix matrix;
    private final Box root;
    private @Nullable Relaxation relaxed;

    public ContinuousPart(Program program, Deadline deadline) {
        this.program = program;
        this.deadline = deadline;
        matrix = new Matrix(program);
        root = new Box(matrix, program);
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

    static Optional<double[]> complete(Matrix matrix, Box within, double[] point, double cutoff, Deadline deadline) {
        Box box = new Box(within);
        for (int j : matrix.integers) {
            box.restrict(j, Math.rint(point[j]), Math.rint(point[j]));
        }
        if (!box.propagate()) {
            return Optional.empty();
        }
        Relaxation fixed = Relaxation.solve(matrix, box, cutoff, EXACT, deadline);
        return fixed.meetsRows ? Optional.of(fixed.values) : Optional.empty();
    }

    private Relaxation relaxed() {
        if (relaxed == null) {
            relaxed = Relaxation.solve(matrix, root, Double.POSITIVE_INFINITY, EXACT, deadline);
        }
        return relaxed;
    }
}
