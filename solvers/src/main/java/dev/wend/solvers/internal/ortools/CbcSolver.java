package dev.wend.solvers.internal.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.wend.solvers.SolveOptions;

/** COIN-OR's CBC through OR-Tools, which offers no node limit for it. */
public final class CbcSolver extends OuterApproximation {
    /** CBC's driver keeps its state in globals, so calls take turns. */
    private static final Object TURN = new Object();

    @Override
    public String name() {
        return "cbc";
    }

    @Override
    public String description() {
        return "CBC through OR-Tools, by outer approximation: any convex MIQP; has no node limit";
    }

    @Override
    MPSolutionResponse solveLinear(MPModelProto model, double gap, double seconds, SolveOptions options) {
        synchronized (TURN) {
            MPSolver solver = new MPSolver("wend", MPSolver.OptimizationProblemType.CBC_MIXED_INTEGER_PROGRAMMING);
            MPSolverParameters parameters = new MPSolverParameters();
            try {
                String error = solver.loadModelFromProto(model);
                if (!error.isEmpty() || options.deadline().hasPassed()) {
                    return MPSolutionResponse.newBuilder()
                            .setStatus(MPSolverResponseStatus.MPSOLVER_NOT_SOLVED)
                            .setStatusStr(error)
                            .build();
                }
                solver.suppressOutput();
                solver.setTimeLimit((long)
                        Math.ceil(1000 * Math.min(seconds, options.deadline().remainingSeconds() + 1e-3)));
                parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap / (1 + gap));
                solver.solve(parameters);
                return solver.createSolutionResponseProto();
            } finally {
                parameters.delete();
                solver.delete();
            }
        }
    }
}
