package dev.wend.solvers.internal.ortools;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.wend.formulation.Program;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.Unboundedness;
import dev.wend.solvers.internal.Watchdog;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** SCIP, through OR-Tools' request interface: the only one that takes quadratic constraints. */
public final class ScipSolver implements Solver {
    /**
     * A call cannot be interrupted, so a cancelled one runs on unseen. Long solves are therefore cut into calls that
     * start at this many seconds and grow fourfold, each starting from the best solution so far.
     */
    private static final double FIRST_CALL_SECONDS = 60;

    @Override
    public String name() {
        return "scip";
    }

    @Override
    public String description() {
        return "SCIP through OR-Tools: any convex MIQP";
    }

    @Override
    public Optional<String> whyUnavailable() {
        return Natives.whyUnavailable();
    }

    @Override
    public Solution solve(Program program, SolveOptions options) {
        return Unboundedness.settle(program, options, this).orElseGet(() -> search(program, options));
    }

    private static Solution search(Program program, SolveOptions options) {
        Incumbent best = new Incumbent(program, options);
        double hinted = best.objective();
        boolean accepted = false;
        best.raise(Unboundedness.floor(program));
        double slice = options.nodeLimit().isPresent() ? Double.POSITIVE_INFINITY : FIRST_CALL_SECONDS;
        boolean strict = false;
        while (!options.deadline().hasPassed()) {
            Epigraph epigraph = new Epigraph(program, Epigraph.scaleFor(program, best.objective()));
            epigraph.addParabolas();
            epigraph.addLadder();
            best.values().ifPresent(epigraph::hint);
            double left = options.deadline().remainingSeconds();
            boolean last = left <= 2 * slice;
            MPModelRequest request = request(epigraph, options, last ? left : slice, strict);
            MPSolutionResponse response = Watchdog.run(options.deadline(), () -> MPSolver.solveWithProto(request))
                    .orElse(MPSolutionResponse.newBuilder()
                            .setStatus(MPSolverResponseStatus.MPSOLVER_NOT_SOLVED)
                            .build());
            MPSolverResponseStatus status = response.getStatus();
            switch (status) {
                case MPSOLVER_OPTIMAL, MPSOLVER_FEASIBLE -> {
                    double[] values = epigraph.values(response);
                    accepted |= program.objective(values) <= hinted + 1e-6 * Math.max(1, Math.abs(hinted));
                    best.offer(values);
                    best.raise(epigraph.bound(response));
                }
                case MPSOLVER_INFEASIBLE -> {
                    return best.values().isEmpty()
                            ? Solution.infeasible("SCIP proved that no values meet the constraints")
                            : best.solution("SCIP called the program infeasible, though it has a solution");
                }
                case MPSOLVER_NOT_SOLVED -> {}
                default -> {
                    return best.solution("SCIP gave up: " + status + " " + response.getStatusStr());
                }
            }
            if (best.isClosed()) {
                break;
            } else if (status == MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
                if (strict) {
                    return best.solution("SCIP's tolerances leave the gap open").withHintAccepted(accepted);
                }
                strict = true;
            } else if (last) {
                break;
            } else {
                slice *= 4;
            }
        }
        return best.solution(best.limit()).withHintAccepted(accepted);
    }

    private static MPModelRequest request(Epigraph epigraph, SolveOptions options, double seconds, boolean strict) {
        List<String> settings = new ArrayList<>();
        settings.add("limits/gap = " + 0.9 * options.gap());
        settings.add("misc/catchctrlc = FALSE");
        settings.add("constraints/nonlinear/assumeconvex = TRUE");
        settings.add("presolving/donotaggr = TRUE");
        settings.add("presolving/donotmultaggr = TRUE");
        if (strict) {
            settings.add("numerics/feastol = 1e-8");
        }
        options.nodeLimit().ifPresent(nodes -> settings.add("limits/totalnodes = " + nodes));
        MPModelRequest.Builder request = MPModelRequest.newBuilder()
                .setModel(epigraph.model())
                .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                .setSolverSpecificParameters(String.join("\n", settings));
        if (Double.isFinite(seconds)) {
            // SCIP stops a little early so that its answer arrives in time. A limit of 0 would mean none.
            request.setSolverTimeLimitSeconds(Math.max(1e-3, seconds - Math.min(0.1 * seconds, 0.2)));
        }
        return request.build();
    }
}
