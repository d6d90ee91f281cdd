package dev.wend.solvers.internal.backends;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.wend.formulation.Program;
import dev.wend.model.Deadline;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.general.ContinuousPart;
import dev.wend.solvers.internal.ortools.Epigraph;
import dev.wend.solvers.internal.ortools.NativeCalls;
import dev.wend.solvers.internal.ortools.NativeCalls.Ending;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** SCIP through OR-Tools, of whose interfaces only the one for requests takes quadratic constraints. */
public final class ScipSolver extends NativeSolver {
    private static final double GAP_SHARE = 0.9; // SCIP measures its gap otherwise, so it is asked for less

    /** Well within the grace that a cancelled solve has. */
    private static final long POLL_NANOS = 5_000_000;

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
    Solver successor() {
        return new WendSolver();
    }

    @Override
    Ending search(Program program, SolveOptions options, Incumbent best, ContinuousPart continuous) {
        double hinted = best.objective();
        boolean accepted = false;
        boolean linear = program.squares().isEmpty();
        Optional<double[]> relaxed = continuous.relaxedValues();
        NativeCalls calls = new NativeCalls(
                options, NativeCalls.TimeBase.WALL, !linear && best.values().isEmpty());
        boolean strict = false;
        while (!options.deadline().hasPassed()) {
            Epigraph epigraph = Epigraph.around(program, best, relaxed);
            epigraph.addParabolas();
            best.values().ifPresent(epigraph::hint);
            MPModelRequest.Builder request = request(program, epigraph, options, strict);
            MPSolutionResponse response = calls.make(seconds -> {
                MPModelRequest timed =
                        request.setSolverTimeLimitSeconds(seconds).build();
                return linear ? solveInterruptibly(timed, options.deadline()) : MPSolver.solveWithProto(timed);
            });
            if (response.getStatus() == MPSolverResponseStatus.MPSOLVER_INFEASIBLE) {
                return new Ending(Ending.Kind.INFEASIBLE, "scip found no solution", accepted);
            }
            if (NativeCalls.hasValues(response)) {
                double[] values = epigraph.values(response);
                accepted |= Double.isFinite(hinted)
                        && program.objective(values) <= hinted + 1e-6 * Math.max(1, Math.abs(hinted));
                best.offer(values);
                continuous.complete(values).ifPresent(best::offer);
                best.raise(epigraph.bound(response));
            }
            boolean finished = response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL;
            if (best.isClosed()) {
                break;
            }
            if (finished && strict) {
                return new Ending(Ending.Kind.INEXACT, "scip's tolerances leave the gap open", accepted);
            }
            if (!finished && !calls.lengthen()) {
                return calls.ending(name(), response, best, accepted);
            }
            strict |= finished;
        }
        return new Ending(Ending.Kind.STOPPED, best.limit(), accepted);
    }

    private static MPModelRequest.Builder request(
            Program program, Epigraph epigraph, SolveOptions options, boolean strict) {
        List<String> settings = new ArrayList<>(program.squares().isEmpty() ? List.of() : FOR_SQUARES);
        settings.add("misc/catchctrlc = FALSE");
        settings.add("limits/gap = " + GAP_SHARE * options.gap());
        if (strict) {
            settings.add("numerics/feastol = 1e-8");
        }
        options.nodeLimit().ifPresent(nodes -> settings.add("limits/totalnodes = " + nodes));
        return MPModelRequest.newBuilder()
                .setModel(epigraph.model())
                .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                .setSolverSpecificParameters(String.join("\n", settings));
    }

    /** Uses OR-Tools' object interface, which takes no quadratic constraints but stops, with its best, when told. */
    private static MPSolutionResponse solveInterruptibly(MPModelRequest request, Deadline deadline) {
        MPSolver solver = new MPSolver("wend", MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
        AtomicBoolean over = new AtomicBoolean();
        try {
            String error = solver.loadModelFromProto(request.getModel());
            if (!error.isEmpty()) {
                return NativeCalls.notSolved(error);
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
