package dev.wend.planners.internal.tour;

import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.ProgramReport;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.Solvers;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** A program about order or right of way, with what the run's backend made of it. */
public record SolvedProgram(Kind kind, Program program, Solution solution, ProgramReport report) {
    /** Up to this many binaries, Wend's own search has ended before OR-Tools would have loaded. */
    private static final int FEW_BINARIES = 60;

    /** The gap within which a report says optimal, whatever gap was asked for. */
    private static final double OPTIMAL_GAP = 1e-4;

    /** What a program decides. */
    public enum Kind {
        ORDER,
        RIGHT_OF_WAY
    }

    /** Solves a program, of which {@code model} says what it is. */
    static SolvedProgram of(
            PlanningRun run, Kind kind, String model, Program program, Optional<double[]> hint, Deadline deadline) {
        Solver solver = backend(run.options().solver(), program);
        List<ProgramReport.Progress> progress = new CopyOnWriteArrayList<>();
        progress.add(new ProgramReport.Progress(run.seconds(), Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY));
        SolveOptions options = SolveOptions.DEFAULT
                .withDeadline(deadline)
                .withGap(Math.min(1, run.options().gap()))
                .withListener((objective, bound) ->
                        progress.add(new ProgramReport.Progress(run.seconds(), objective, bound)));
        Solution solution = solver.solve(program, hint.map(options::withHint).orElse(options));
        progress.add(new ProgramReport.Progress(run.seconds(), solution.objective(), solution.bound()));
        if (solution.backendFailed()) {
            run.note(solver.name() + " gave no solution: " + solution.message());
        }
        // Values that outlive a failed backend are the hint's, which is Wend's own work.
        String credited = solution.backendFailed() ? "wend" : solver.name();
        return new SolvedProgram(
                kind,
                program,
                solution,
                new ProgramReport(
                        credited,
                        model,
                        status(solution),
                        solution.objective(),
                        solution.bound(),
                        0,
                        List.of(),
                        List.of(),
                        progress));
    }

    private static Solver backend(String name, Program program) {
        if (!name.equals(PlanOptions.defaults().solver())) {
            return Solvers.named(name);
        }
        boolean small = program.variables().stream().filter(Variable::integer).count() <= FEW_BINARIES;
        return Solvers.named(small || Solvers.named("scip").whyUnavailable().isPresent() ? "wend" : "scip");
    }

    private static ProgramReport.Status status(Solution solution) {
        if (solution.hasValues()) {
            return solution.gap() <= OPTIMAL_GAP || solution.objective() - solution.bound() <= 1e-8
                    ? ProgramReport.Status.OPTIMAL
                    : ProgramReport.Status.FEASIBLE;
        }
        return solution.status() == Solution.Status.INFEASIBLE
                ? ProgramReport.Status.INFEASIBLE
                : ProgramReport.Status.UNKNOWN;
    }
}
