package dev.wend.solvers.internal.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.Unboundedness;
import dev.wend.solvers.internal.general.ContinuousPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Duran and Grossmann's outer approximation, which makes a linear solver exact for a quadratic objective. Tangents
 * stand for the squares, so the linear optimum is a bound. With its integers fixed, the true optimum is a solution and
 * gives the next tangents. Early rounds stop at a wide gap, since their model is rough anyway.
 */
abstract class OuterApproximation implements Solver {
    /** Solves a linear model to a relative gap. Only the status, the values and the objective are read. */
    abstract MPSolutionResponse solveLinear(MPModelProto model, double gap, double seconds, SolveOptions options);

    @Override
    public Optional<String> whyUnavailable() {
        return Natives.whyUnavailable();
    }

    @Override
    public Solution solve(Program program, SolveOptions options) {
        return Unboundedness.settle(program, options, this).orElseGet(() -> search(program, options));
    }

    private Solution search(Program program, SolveOptions options) {
        Incumbent best = new Incumbent(program, options);
        boolean hinted = best.values().isPresent();
        best.raise(Unboundedness.floor(program));
        ContinuousPart continuous = new ContinuousPart(program, options.deadline());
        Optional<double[]> relaxed = continuous.relaxedValues();
        relaxed.ifPresent(values -> best.raise(continuous.bound()));
        List<double[]> points = new ArrayList<>();
        best.values().ifPresent(points::add);
        double finalGap = 0.5 * options.gap();
        double gap = Math.max(finalGap, 0.3);
        Calls calls = new Calls(options);
        int idle = 0;
        while (!options.deadline().hasPassed() && !best.isClosed()) {
            Epigraph epigraph = Epigraph.around(program, best, relaxed);
            points.forEach(epigraph::addTangents);
            MPModelProto model = epigraph.model();
            double roundGap = gap;
            MPSolutionResponse response = calls.make(seconds -> solveLinear(model, roundGap, seconds, options));
            MPSolverResponseStatus status = response.getStatus();
            if (status == MPSolverResponseStatus.MPSOLVER_INFEASIBLE) {
                return best.values().isEmpty()
                        ? Solution.infeasible(name() + " proved that no values meet the constraints")
                        : best.solution(name() + " called the program infeasible, though it has a solution");
            }
            double before = best.objective() - best.bound();
            if (response.getVariableValueCount() == model.getVariableCount() && Calls.hasValues(response)) {
                double[] values = epigraph.values(response);
                points.add(values);
                best.offer(values);
                continuous.complete(values).ifPresent(exact -> {
                    points.add(exact);
                    best.offer(exact);
                });
            }
            if (status != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
                if (calls.lengthen()) {
                    continue;
                }
                return best.solution(calls.whyStopped(name(), response, best)).withHintAccepted(hinted);
            }
            // OR-Tools reports the objective as HiGHS's bound, so the bound is taken from the gap that was asked for.
            double value = response.getObjectiveValue();
            boolean integers = program.variables().stream().anyMatch(Variable::integer);
            best.raise(epigraph.unscale(value - (integers ? gap * Math.abs(value) : 0)));
            double open = best.objective() - best.bound();
            idle = gap == finalGap && !(open < before) ? idle + 1 : 0;
            if (idle == 20) {
                return best.solution(name() + "'s tolerances leave the gap open")
                        .withHintAccepted(hinted);
            }
            gap = Math.max(finalGap, Math.min(gap / 3, open / Math.max(1e-9, Math.abs(best.objective())) / 10));
            gap = Double.isNaN(gap) ? finalGap : gap;
        }
        return best.solution(best.limit()).withHintAccepted(hinted);
    }
}
