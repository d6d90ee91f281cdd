package dev.wend.solvers.internal.backends;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.general.ContinuousPart;
import dev.wend.solvers.internal.ortools.Epigraph;
import dev.wend.solvers.internal.ortools.NativeCalls;
import dev.wend.solvers.internal.ortools.NativeCalls.Ending;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Outer approximation (Duran and Grossmann, 1986), which makes a linear solver exact for a quadratic objective. Tangents
 * stand for the squares, so the linear optimum is a bound. With its integers fixed, the true optimum is a solution and
 * gives the next tangents. Early rounds stop at a wide gap, since their model is rough anyway.
 */
abstract class OuterApproximation extends NativeSolver {
    private static final double FIRST_GAP = 0.3; // The first tangents are too rough to solve closely.
    private static final int MOST_IDLE = 20; // Rounds without progress, after which tolerances are to blame.

    abstract NativeCalls calls(SolveOptions options);

    /** Solves a linear model to a relative gap, in one call. Only the status, the values and the objective are read. */
    abstract MPSolutionResponse solveLinear(MPModelProto model, double gap, NativeCalls calls, SolveOptions options);

    @Override
    Ending search(Program program, SolveOptions options, Incumbent best, ContinuousPart continuous) {
        boolean hinted = best.values().isPresent();
        Optional<double[]> relaxed = continuous.relaxedValues();
        List<double[]> points = new ArrayList<>();
        best.values().ifPresent(points::add);
        double finalGap = 0.5 * options.gap();
        double gap = Math.max(finalGap, FIRST_GAP);
        NativeCalls calls = calls(options);
        int idle = 0;
        while (!options.deadline().hasPassed() && !best.isClosed()) {
            Epigraph epigraph = Epigraph.around(program, best, relaxed);
            points.forEach(epigraph::addTangents);
            MPModelProto model = epigraph.model();
            MPSolutionResponse response = solveLinear(model, gap, calls, options);
            MPSolverResponseStatus status = response.getStatus();
            if (status == MPSolverResponseStatus.MPSOLVER_INFEASIBLE) {
                return new Ending(Ending.Kind.INFEASIBLE, name() + " found no solution", hinted);
            }
            double before = best.objective() - best.bound();
            if (response.getVariableValueCount() == model.getVariableCount() && NativeCalls.hasValues(response)) {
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
                return calls.ending(name(), response, best, hinted);
            }
            // OR-Tools reports the objective as HiGHS's bound, so the bound is taken from the gap that was asked for.
            double value = response.getObjectiveValue();
            boolean integers = program.variables().stream().anyMatch(Variable::integer);
            best.raise(epigraph.unscale(value - (integers ? gap * Math.abs(value) : 0)));
            double open = best.objective() - best.bound();
            idle = gap == finalGap && !(open < before) ? idle + 1 : 0;
            if (idle == MOST_IDLE) {
                return new Ending(Ending.Kind.INEXACT, name() + "'s tolerances leave the gap open", hinted);
            }
            gap = Math.max(finalGap, Math.min(gap / 3, open / Math.max(1e-9, Math.abs(best.objective())) / 10));
            gap = Double.isNaN(gap) ? finalGap : gap;
        }
        return new Ending(Ending.Kind.STOPPED, best.limit(), hinted);
    }
}
