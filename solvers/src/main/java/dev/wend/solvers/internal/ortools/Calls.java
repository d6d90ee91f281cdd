package dev.wend.solvers.internal.ortools;

import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.wend.model.Deadline;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.Watchdog;
import java.util.function.DoubleFunction;

/**
 * The native calls of one solve. A call cannot be interrupted: a cancelled one runs on unseen until its own time limit.
 * So a long solve is cut into calls that start at a minute and grow fourfold.
 */
final class Calls {
    private final SolveOptions options;
    private double slice;
    private boolean cutShort;
    private boolean timeUp;

    Calls(SolveOptions options) {
        this.options = options;
        slice = 60;
    }

    static boolean hasValues(MPSolutionResponse response) {
        return response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
                || response.getStatus() == MPSolverResponseStatus.MPSOLVER_FEASIBLE;
    }

    /** Makes a call, which is given its time limit in seconds, and leaves it behind if the deadline passes. */
    MPSolutionResponse make(DoubleFunction<MPSolutionResponse> call) {
        double left = options.deadline().remainingSeconds();
        cutShort = left > 2 * slice;
        // The solver stops a little early, so that its answer arrives in time. A limit of 0 would mean none.
        double seconds = cutShort ? slice : Math.max(1e-3, left - Math.min(0.1 * left, 0.5));
        Deadline used = Deadline.in(0.45 * seconds);
        MPSolutionResponse response = Watchdog.run(options.deadline(), () -> call.apply(seconds))
                .orElseGet(() -> MPSolutionResponse.newBuilder()
                        .setStatus(MPSolverResponseStatus.MPSOLVER_NOT_SOLVED)
                        .build());
        timeUp = used.hasPassed();
        return response;
    }

    /** Returns whether the last call ran out of its slice alone, and if so makes the next one longer. */
    boolean lengthen() {
        boolean again = cutShort && timeUp;
        slice *= again ? 4 : 1;
        return again;
    }

    /** Says why the last call ended without a proof. */
    String whyStopped(String solver, MPSolutionResponse response, Incumbent best) {
        return timeUp || options.deadline().hasPassed() || options.nodeLimit().isPresent()
                ? best.limit()
                : (solver + " gave up: " + response.getStatus() + " " + response.getStatusStr()).strip();
    }
}
