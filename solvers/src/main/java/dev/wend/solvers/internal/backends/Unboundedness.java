package dev.wend.solvers.internal.backends;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.internal.general.ContinuousPart;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Whether a program's objective can fall without end. */
final class Unboundedness {
    private Unboundedness() {}

    /** Returns whether the variables' bounds alone limit the objective from below. */
    static boolean isExcluded(Program program) {
        return ContinuousPart.floor(program) > Double.NEGATIVE_INFINITY;
    }

    /**
     * Settles the question by two bounded programs, since backends are least reliable on unbounded ones: one for a
     * direction and one for a feasible point. The backend gets those that Wend's own methods leave open. Returns nothing
     * if no direction of endless descent is found.
     */
    static Optional<Solution> settle(Program program, SolveOptions options, ProvingSolver backend) {
        if (isExcluded(program)) {
            return Optional.empty();
        }
        SolveOptions quiet = options.withListener((objective, bound) -> {});
        return descent(program, quiet.withoutHint(), backend).map(steps -> {
            Solution start = Feasibility.searchBriefly(program, quiet);
            if (!Feasibility.isDecided(start)) {
                start = backend.solve(Feasibility.constraintsOf(program), quiet);
            }
            if (start.hasValues()) {
                return Solution.unbounded("the objective falls without end as " + steepest(program, steps));
            }
            return start.status() == Solution.Status.INFEASIBLE
                    ? start
                    : Solution.unknown(
                            Double.NEGATIVE_INFINITY, "the program is unbounded or infeasible; " + start.message());
        });
    }

    private static Optional<double[]> descent(Program program, SolveOptions options, Solver backend) {
        RecessionCone cone = new RecessionCone(program);
        ContinuousPart own = new ContinuousPart(cone.directions(), options.deadline());
        if (!RecessionCone.mayDescend(own.bound())) {
            return Optional.empty();
        }
        return own.relaxedValues()
                .flatMap(values -> cone.descentNear(values, options.deadline()))
                .or(() -> Optional.of(backend.solve(cone.directions(), options))
                        .filter(Solution::hasValues)
                        .flatMap(ray -> cone.descentNear(ray.values(), options.deadline())));
    }

    /** Names the variable that lowers the cost most along a direction. */
    private static String steepest(Program program, double[] steps) {
        Linear cost = program.cost();
        int index = IntStream.range(0, cost.size())
                .boxed()
                .min(Comparator.comparingDouble(term -> cost.coefficient(term) * steps[cost.index(term)]))
                .map(cost::index)
                .orElseThrow();
        return program.variables().get(index).name() + (steps[index] > 0 ? " grows" : " falls");
    }
}
