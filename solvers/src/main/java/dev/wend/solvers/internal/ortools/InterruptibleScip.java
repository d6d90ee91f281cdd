package dev.wend.solvers.internal.ortools;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import dev.wend.model.Deadline;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** SCIP through OR-Tools' object interface, which takes no quadratic constraints but stops, with its best, when told. */
final class InterruptibleScip {
    private static final long POLL_NANOS = 5_000_000;

    private InterruptibleScip() {}

    static MPSolutionResponse solve(MPModelRequest request, Deadline deadline) {
        MPSolver solver = new MPSolver("wend", MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
        AtomicBoolean over = new AtomicBoolean();
        try {
            String error = solver.loadModelFromProto(request.getModel());
            if (!error.isEmpty()) {
                return Calls.notSolved(error);
            }
            solver.suppressOutput();
            solver.setTimeLimit((long) Math.ceil(1000 * request.getSolverTimeLimitSeconds()));
            solver.setSolverSpecificParametersAsString(request.getSolverSpecificParameters());
            Thread watcher = new Thread(() -> watch(solver, over, deadline), "wend-scip-watcher");
            watcher.setDaemon(true);
            watcher.start();
            solver.solve();
            return solver.createSolutionResponseProto();
        } finally {
            synchronized (solver) {
                over.set(true);
                solver.delete();
            }
        }
    }

    /** Interrupts again and again, since SCIP forgets an interrupt that comes before its search begins. */
    private static void watch(MPSolver solver, AtomicBoolean over, Deadline deadline) {
        while (!over.get()) {
            LockSupport.parkNanos(POLL_NANOS);
            synchronized (solver) {
                if (!over.get() && deadline.hasPassed()) {
                    solver.interruptSolve();
                }
            }
        }
    }
}
