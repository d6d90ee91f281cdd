package dev.wend.solvers.internal;

import dev.wend.formulation.Program;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.Solvers;
import dev.wend.solvers.internal.ortools.ScipSolver;
import java.util.Optional;

/** Wend's own search first, then SCIP for whatever that leaves open. */
public final class AutoSolver implements Solver {
    /** With less time than this, loading and starting SCIP would not pay. */
    private static final double LEAST_SECONDS = 2;

    private final Solver own = Solvers.checked(new WendSolver());
    private final Solver scip = Solvers.checked(new ScipSolver());

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "wend first, then scip for what is left open: any convex MIQP";
    }

    @Override
    public Solution solve(Program program, SolveOptions options) {
        double seconds = options.deadline().remainingSeconds();
        if (options.nodeLimit().isPresent() || seconds < LEAST_SECONDS) {
            return own.solve(program, options);
        }
        boolean structured = program.structure().isPresent();
        Solution first = own.solve(
                program,
                Double.isFinite(seconds)
                        ? options.withDeadline(options.deadline().within(seconds * (structured ? 0.7 : 0.3)))
                        : options.withNodeLimit(structured ? 100_000 : 2000));
        boolean open = first.status() == Solution.Status.FEASIBLE || first.status() == Solution.Status.UNKNOWN;
        if (!open || options.deadline().hasPassed()) {
            return first;
        }
        Optional<String> missing = scip.whyUnavailable();
        SolveOptions onward = first.hasValues() ? options.withHint(first.values()) : options;
        Solution second = (missing.isPresent() ? own : scip).solve(program, onward);
        String message = second.message()
                + missing.map(why -> "; wend worked alone, as " + why).orElse("; scip took over from wend");
        double bound = Math.max(first.bound(), second.bound());
        Solution merged = switch (second.status()) {
            case OPTIMAL, FEASIBLE -> Solution.of(program, options, second.values(), bound, message);
            case UNKNOWN -> Solution.unknown(bound, message);
            case INFEASIBLE, UNBOUNDED -> second.withMessage(message);
        };
        return merged.withHintAccepted(first.hintAccepted());
    }
}
