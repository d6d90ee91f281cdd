package dev.wend.solvers.internal.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import dev.wend.solvers.SolveOptions;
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
    MPSolutionResponse solveLinear(MPModelProto model, double gap, double seconds, SolveOptions options) {
        List<String> settings = new ArrayList<>(List.of("output_flag=false", "mip_abs_gap=0", "mip_rel_gap=" + gap));
        options.nodeLimit().ifPresent(nodes -> settings.add("mip_max_nodes=" + Math.min(nodes, Integer.MAX_VALUE)));
        MPModelRequest request = MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING)
                .setSolverTimeLimitSeconds(seconds)
                .setSolverSpecificParameters(String.join("\n", settings))
                .build();
        return NativeSilence.during(() -> MPSolver.solveWithProto(request));
    }
}
