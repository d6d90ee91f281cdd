package dev.wend.solvers.internal.backends;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.wend.model.Deadline;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.ortools.NativeCalls;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * COIN-OR's CBC through OR-Tools, which offers no node limit for it. CBC's driver keeps its state in globals, so there is
 * one call at a time in a process, and a call cannot be stopped. A solve that cannot get its turn is handed over.
 */
public final class CbcSolver extends OuterApproximation {
    private static final Semaphore TURN = new Semaphore(1, true);

    /** Copies of this class under other class loaders share CBC's globals, and an interned string is all they share. */
    private static final Object GLOBALS = "dev.wend.solvers: CBC's globals";

    private static final long POLL_MILLIS = 10;

    /** A call that has just missed its deadline usually ends within this many polls. */
    private static final int OVERDUE_POLLS = 20;

    /** The deadline of the solve whose call has the turn. */
    private static volatile Deadline holder = Deadline.NEVER;

    @Override
    public String name() {
        return "cbc";
    }

    @Override
    public String description() {
        return "CBC through OR-Tools, by outer approximation: any convex MIQP; has no node limit";
    }

    @Override
    NativeCalls calls(SolveOptions options) {
        return new NativeCalls(options, NativeCalls.TimeBase.PROCESS, true);
    }

    @Override
    MPSolutionResponse solveLinear(MPModelProto model, double gap, NativeCalls calls, SolveOptions options) {
        if (!takeTurn(options.deadline())) {
            return calls.refuse("cbc was busy with a call of another solve");
        }
        // The call's thread gives the turn back, since it may outlive this one.
        MPSolutionResponse response = calls.make(seconds -> {
            try {
                synchronized (GLOBALS) {
                    return call(model, gap, seconds);
                }
            } finally {
                TURN.release();
            }
        });
        // CBC takes a relaxation that its time limit has cut short for an infeasible one, and may then claim a proof.
        if (response.getStatus() == MPSolverResponseStatus.MPSOLVER_INFEASIBLE && calls.hasReachedLimit()) {
            return NativeCalls.notSolved("");
        }
        return response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL && calls.hasReachedLimit()
                ? response.toBuilder()
                        .setStatus(MPSolverResponseStatus.MPSOLVER_FEASIBLE)
                        .build()
                : response;
    }

    /** Waits for a solve that is still running for half of the time at most, and for one that is over only briefly. */
    private static boolean takeTurn(Deadline deadline) {
        Deadline patience = deadline.within(deadline.remainingSeconds() / 2);
        int overdue = 0;
        try {
            while (!TURN.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                overdue = holder.hasPassed() ? overdue + 1 : 0;
                if (overdue > OVERDUE_POLLS || patience.hasPassed()) {
                    return false;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        holder = deadline;
        return true;
    }

    private static MPSolutionResponse call(MPModelProto model, double gap, double seconds) {
        MPSolver solver = new MPSolver("wend", MPSolver.OptimizationProblemType.CBC_MIXED_INTEGER_PROGRAMMING);
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            String error = solver.loadModelFromProto(model);
            if (!error.isEmpty()) {
                return NativeCalls.notSolved(error);
            }
            solver.suppressOutput();
            solver.setTimeLimit((long) Math.ceil(1000 * seconds));
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap / (1 + gap));
            solver.solve(parameters);
            return solver.createSolutionResponseProto();
        } finally {
            parameters.delete();
            solver.delete();
        }
    }
}
