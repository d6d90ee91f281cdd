package dev.wend.planners.internal.miqp.program;

import dev.wend.formulation.Program;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.model.Deadline;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import java.util.List;

/** Finds a hint for a program with additions, by solving it with the modes held near the plain program's best ones. */
public final class HintSearch {
    private static final int NODES = 500;

    private HintSearch() {}

    /** Returns the options with the best hint that was found in about half their time. */
    public static SolveOptions hinted(
            Encoding encoding, List<Assignment> plain, Program extended, Solver solver, SolveOptions options) {
        Deadline until = options.deadline().within(options.deadline().remainingSeconds() / 2);
        if (extended.structure().isPresent()) {
            return plain.stream()
                    .findFirst()
                    .flatMap(encoding::values)
                    .map(options::withHint)
                    .orElse(options);
        }
        SolveOptions best = options;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int width = 0; width <= 1; width++) {
            for (Assignment course : plain) {
                Solution near = solver.solve(
                        around(encoding, extended, course, width),
                        best.withDeadline(until).withNodeLimit(NODES).withGap(0.01));
                if (near.objective() < cheapest) {
                    cheapest = near.objective();
                    best = options.withHint(near.values());
                }
            }
        }
        return best;
    }

    private static Program around(Encoding encoding, Program extended, Assignment course, int width) {
        Program.Builder builder = extended.toBuilder();
        for (int k = 0; k < course.steps().size(); k++) {
            int own = course.steps().get(k).mode();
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
