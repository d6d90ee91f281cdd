package dev.wend.solvers.internal.backends;

import dev.wend.formulation.Program;
import dev.wend.model.Deadline;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.internal.ortools.Natives;
import java.util.Optional;

/** Wend's own search first, then SCIP for whatever that leaves open. */
public final class AutoSolver implements ProvingSolver {
    /** Wend's search is the stronger on a planning program, and SCIP on any other. These are Wend's shares of the time. */
    private static final double STRUCTURED_SHARE = 0.7;

    private static final double GENERAL_SHARE = 0.3;

    /** Likewise in nodes, when there is no time limit. */
    private static final int STRUCTURED_NODES = 100_000;

    private static final int GENERAL_NODES = 2000;

    /** Loading the native libraries takes about this long, so a running search does not begin it with less time left. */
    private static final double LOADING_SECONDS = 0.5;

    private final Solver own = new CheckedSolver(new WendSolver());
    private final Solver scip = new CheckedSolver(new ScipSolver());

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
        if (options.nodeLimit().isPresent()) {
            return own.solve(program, options);
        }
        Solution first = own.solve(program, ownShare(program, options));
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

    /** Past its share of the time, Wend's search goes on while SCIP is being loaded, and for good if that fails. */
    private static SolveOptions ownShare(Program program, SolveOptions options) {
        boolean structured = program.structure().isPresent();
        Deadline deadline = options.deadline();
        double seconds = deadline.remainingSeconds();
        if (!Double.isFinite(seconds)) {
            return options.withNodeLimit(structured ? STRUCTURED_NODES : GENERAL_NODES);
        }
        Deadline share = Deadline.in(seconds * (structured ? STRUCTURED_SHARE : GENERAL_SHARE));
        return options.withDeadline(deadline.orWhen(() -> {
            if (!share.hasPassed()) {
                return false;
            }
            if (deadline.remainingSeconds() > LOADING_SECONDS) {
                Natives.beginLoading();
            }
            return Natives.isLoaded();
        }));
    }
}
