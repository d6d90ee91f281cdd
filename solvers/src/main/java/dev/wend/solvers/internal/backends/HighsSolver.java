package dev.wend.solvers.internal.backends;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.ortools.ImprovingSolutions;
import dev.wend.solvers.internal.ortools.NativeCalls;
import dev.wend.solvers.internal.ortools.NativeSilence;
import java.util.ArrayList;
import java.util.List;

/** HiGHS through OR-Tools, which would drop a quadratic objective without a word: it only ever sees tangents. */
public final class HighsSolver extends OuterApproximation {
    @Override
    public String name() {
        return "highs";
    }

    @Override
    public String description() {
        return "HiGHS through OR-Tools, by outer approximation: any convex MIQP";
    }

    @Override
    NativeCalls calls(SolveOptions options) {
        return new NativeCalls(options, NativeCalls.TimeBase.WALL, false);
    }

    @Override
    MPSolutionResponse solveLinear(MPModelProto model, double gap, NativeCalls calls, SolveOptions options) {
        try (ImprovingSolutions found = new ImprovingSolutions()) {
            List<String> settings =
                    new ArrayList<>(List.of("output_flag=false", "mip_abs_gap=0", "mip_rel_gap=" + gap));
            options.nodeLimit().ifPresent(nodes -> settings.add("mip_max_nodes=" + Math.min(nodes, Integer.MAX_VALUE)));
            settings.addAll(found.settings());
            MPModelRequest.Builder request = MPModelRequest.newBuilder()
                    .setModel(model)
                    .setSolverType(MPModelRequest.SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING)
                    .setSolverSpecificParameters(String.join("\n", settings));
            MPSolutionResponse response = calls.make(seconds -> NativeSilence.during(() -> MPSolver.solveWithProto(
                    request.setSolverTimeLimitSeconds(seconds).build())));
            if (NativeCalls.hasValues(response) || response.getStatus() == MPSolverResponseStatus.MPSOLVER_INFEASIBLE) {
                return response;
            }
            return found.last(model.getVariableCount())
                    .map(values -> response.toBuilder()
                            .setStatus(MPSolverResponseStatus.MPSOLVER_FEASIBLE)
                            .clearVariableValue()
                            .addAllVariableValue(values)
                            .build())
                    .orElse(response);
        }
    }
}
