package dev.wend.solvers.internal.general;

import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.Incumbent;
import java.util.Arrays;

/** What the tree search and its heuristics share. */
final class BranchingState {
    final RowMatrix matrix;
    final VariableBox root;
    final BranchingRule branching;
    final Incumbent best;
    final SolveOptions options;
    /** The relaxations solved so far: the measure by which work is shared out, since a clock would not reproduce. */
    long solves;

    private final long mostSolves;

    BranchingState(RowMatrix matrix, VariableBox root, Incumbent best, SolveOptions options, long mostSolves) {
        this.mostSolves = mostSolves;
        this.matrix = matrix;
        this.root = root;
        this.branching = new BranchingRule(matrix, root);
        this.best = best;
        this.options = options;
    }

    /** Returns the bound at which a node holds nothing that the gap cares about. */
    double cutoff() {
        double objective = best.objective();
        return Double.isFinite(objective)
                ? objective - Math.max(0.9 * options.gap() * Math.abs(objective), 5e-9)
                : objective;
    }

    NodeRelaxation relax(VariableBox box) {
        solves++;
        return NodeRelaxation.solve(matrix, box, cutoff(), Math.min(1e-5, options.gap() / 20), options.deadline());
    }

    /** Offers the best solution with this point's integers, rounded. */
    void round(double[] point) {
        solves++;
        ContinuousPart.complete(matrix, root, point, best.objective(), options.deadline())
                .ifPresent(best::offer);
    }

    boolean isNearlyIntegral(double[] values) {
        return Arrays.stream(matrix.integers).allMatch(j -> Math.abs(values[j] - Math.rint(values[j])) < 1e-3);
    }

    boolean isOver() {
        return options.deadline().hasPassed() || best.isClosed() || solves >= mostSolves;
    }
}
