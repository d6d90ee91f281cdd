package dev.wend.planners.internal.miqp.additions;

import dev.wend.formulation.Program;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.model.Deadline;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.internal.staged.PlanningSolve;
import java.util.List;

/** Finds a solver a first solution of a planning program, with or without additions. */
public final class Hints {
    /** A hint need only be good, so the search for one is short and stops at a wide gap. */
    private static final int HINT_NODES = 500;

    private static final double HINT_GAP = 0.01;

    private Hints() {}

    /**
     * Returns the options with the best hint that about half their time finds. With additions, it solves the
     * program with the modes held near the plain program's best ones.
     */
    public static SolveOptions best(
            Encoding encoding, List<Assignment> plain, Program extended, Solver solver, SolveOptions options) {
        Deadline until = options.deadline().within(options.deadline().remainingSeconds() / 2);
        if (extended.structure().isPresent()) {
            return PlanningSolve.hinted(options, encoding, plain);
        }
        SolveOptions best = options;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int width = 0; width <= 1; width++) {
            for (Assignment assignment : plain) {
                Solution near = solver.solve(
                        around(encoding, extended, assignment, width),
                        best.withDeadline(until)
                                .withNodeLimit(
                                        Math.min(HINT_NODES, options.nodeLimit().orElse(HINT_NODES)))
                                .withGap(HINT_GAP));
                if (near.objective() < cheapest) {
                    cheapest = near.objective();
                    best = options.withHint(near.values());
                }
            }
        }
        return best;
    }

    private static Program around(Encoding encoding, Program extended, Assignment assignment, int width) {
        Program.Builder builder = extended.toBuilder();
        for (int k = 0; k < assignment.steps().size(); k++) {
            int own = assignment.steps().get(k).mode();
            encoding.modes(k).forEach((mode, binary) -> {
                if (Math.abs(mode - own) > width) {
                    builder.bound(
                            binary, extended.variables().get(binary.index()).lower(), 0);
                }
            });
        }
        return builder.build();
    }
}
