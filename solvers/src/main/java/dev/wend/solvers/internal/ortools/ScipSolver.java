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
import dev.wend.solvers.internal.general.ContinuousPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** SCIP, through OR-Tools' request interface: the only one that takes quadratic constraints. */
public final class ScipSolver implements Solver {
    /** Found on planning programs, where the general cuts cost more time than they save in nodes. */
    private static final List<String> FOR_SQUARES = List.of(
            // Left to itself, SCIP substitutes the roots away and then cuts the squares poorly.
            "constraints/nonlinear/assumeconvex = TRUE",
            "presolving/donotaggr = TRUE",
            "presolving/donotmultaggr = TRUE",
            // With aggregation off, these reductions have called a feasible program infeasible.
            "misc/allowstrongdualreds = FALSE",
            "presolving/maxrestarts = 0",
            "propagating/obbt/freq = -1",
            "separating/aggregation/freq = -1",
            "separating/gomory/freq = -1",
            "separating/mcf/freq = -1",
            "separating/rlt/freq = -1",
            "separating/zerohalf/freq = -1",
            "separating/maxrounds = 1",
            "branching/relpscost/maxreliable = 1",
            "branching/relpscost/sbiterofs = 2000");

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
        ContinuousPart continuous = new ContinuousPart(program, options.deadline());
        Optional<double[]> relaxed = continuous.relaxedValues();
        relaxed.ifPresent(values -> best.raise(continuous.bound()));
        Calls calls = new Calls(options);
        boolean strict = false;
        while (!options.deadline().hasPassed()) {
            Epigraph epigraph = Epigraph.around(program, best, relaxed);
            epigraph.addParabolas();
            best.values().ifPresent(epigraph::hint);
            MPModelRequest.Builder request = request(program, epigraph, options, strict);
            MPSolutionResponse response = calls.make(seconds -> MPSolver.solveWithProto(
                    request.setSolverTimeLimitSeconds(seconds).build()));
            if (response.getStatus() == MPSolverResponseStatus.MPSOLVER_INFEASIBLE) {
                return best.values().isEmpty()
                        ? Solution.infeasible("scip proved that no values meet the constraints")
                        : best.solution("scip called the program infeasible, though it has a solution");
            }
            if (Calls.hasValues(response)) {
                double[] values = epigraph.values(response);
                accepted |= Double.isFinite(hinted)
                        && program.objective(values) <= hinted + 1e-6 * Math.max(1, Math.abs(hinted));
                best.offer(values);
                continuous.complete(values).ifPresent(best::offer);
                best.raise(epigraph.bound(response));
            }
            boolean finished = response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL;
            if (best.isClosed() || (finished ? strict : !calls.lengthen())) {
                return best.solution(
                                finished
                                        ? "scip's tolerances leave the gap open"
                                        : calls.whyStopped("scip", response, best))
                        .withHintAccepted(accepted);
            }
            strict |= finished;
        }
        return best.solution(best.limit()).withHintAccepted(accepted);
    }

    private static MPModelRequest.Builder request(
            Program program, Epigraph epigraph, SolveOptions options, boolean strict) {
        List<String> settings = new ArrayList<>(program.squares().isEmpty() ? List.of() : FOR_SQUARES);
        settings.add("misc/catchctrlc = FALSE");
        settings.add("limits/gap = " + 0.9 * options.gap());
        if (strict) {
            settings.add("numerics/feastol = 1e-8");
        }
        options.nodeLimit().ifPresent(nodes -> settings.add("limits/totalnodes = " + nodes));
        return MPModelRequest.newBuilder()
                .setModel(epigraph.model())
                .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                .setSolverSpecificParameters(String.join("\n", settings));
    }
}
