package dev.wend.planners.internal.miqp.program;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.Trajectory;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.Solvers;
import dev.wend.solvers.internal.staged.PlanningSolve;
import java.util.List;
import java.util.Optional;

/** Solves a run's program with the backend that it names, and keeps the run's report of it up to date. */
public final class ProgramStage {
    private static final String OWN = "wend";
    private static final String AUTO = "auto";
    private static final String GENERAL = "scip";

    /** Without a time limit, work is counted instead, so that a seed gives one plan: in nodes times steps. */
    private static final int QUICK_WORK = 400;

    private static final int OWN_WORK = 40_000;
    private static final int BACKEND_NODES = 200;

    /** With the default settings, a program of more than a few steps is only presolved, to this gap at most. */
    private static final double HASTY_GAP = 0.01;

    private static final int FEW_STEPS = 16;

    /** Nor does a time limit buy more search than goes on lowering the objective by this share. */
    private static final double NOTABLE_GAIN = 0.005;

    /** What the general backend has not closed by then it hardly will; a user who wants it to go on names it. */
    private static final double GENERAL_SECONDS = 30;

    private final PlanningRun run;
    private final StagedProgram program;
    private final List<Assignment> hints;
    private final PlanningSolve solve;
    private final ProgramLog log;
    private final String solver;
    private final boolean timed;
    private final boolean tight;
    private final boolean hasty;
    private final boolean gapGiven;

    /** Whether the problem fixes the horizon, which shows that its author cares for the program's own optimum. */
    private final boolean prescribed;

    public ProgramStage(PlanningRun run, ProgramEndpoints endpoints, HintedProgram formulated) {
        this.run = run;
        program = formulated.program();
        hints = formulated.hints();
        PlanOptions options = run.options();
        solver = options.solver();
        timed = options.timeLimit().isPresent();
        tight = options.formulation() == PlanOptions.Formulation.TIGHT;
        prescribed = run.query().problem().program().steps().isPresent();
        log = new ProgramLog(run, program, ProgramLog.describe(formulated, endpoints));
        gapGiven = options.gap() != PlanOptions.defaults().gap();
        hasty = !isWanted() && !timed && !prescribed && program.steps() > FEW_STEPS && !gapGiven;
        solve = new PlanningSolve(program, options.formulation(), hasty ? HASTY_GAP : options.gap(), log::reached);
    }

    /** Throws {@link IllegalArgumentException} if there is no such backend. Our own need no look-up. */
    public static void requireKnown(String solver) {
        if (!solver.equals(AUTO) && !solver.equals(OWN)) {
            Solvers.named(solver);
        }
    }

    /** Does the quick part: the hints, presolve and, by default, a short search. */
    public void begin(Deadline deadline) {
        run.draw(
                "corridor",
                () -> program.branches().stream()
                        .flatMap(branch -> branch.regions().stream())
                        .distinct()
                        .map(PoseBox::mark)
                        .toList());
        run.stage("solving a program of " + program.steps() + " steps");
        solve.begin(hints, deadline);
        if (!isWanted() && (!hasty || solve.assignments().isEmpty())) {
            solve.search(QUICK_WORK / program.steps(), deadline);
        }
        report();
    }

    /** Returns whether the backend was named by the user, and so should not wait for anything else. */
    public boolean isWanted() {
        return !solver.equals(AUTO) || !tight;
    }

    /** Does the long part. {@code settled} says that the trajectory cannot gain from it. */
    public void finish(Deadline deadline, boolean settled) {
        if (tight && solver.equals(OWN)) {
            solve.search(timed ? Long.MAX_VALUE : OWN_WORK / program.steps(), deadline);
        } else if (isWanted()) {
            solveWith(solver, deadline);
        } else if (prescribed || (timed && gapGiven) || (solve.assignments().isEmpty() && !run.isSolved())) {
            solve.search(
                    OWN_WORK / (timed ? 1 : 4) / program.steps(),
                    timed ? deadline.within(deadline.remainingSeconds() / 2) : deadline);
            // Loading the natives takes half a second.
            if (timed && !solve.isClosed() && deadline.remainingSeconds() > 1) {
                solveWith(GENERAL, deadline.within(GENERAL_SECONDS));
            }
        } else if (timed && !settled) {
            searchWhileItGains(deadline);
        }
        report();
    }

    private void searchWhileItGains(Deadline deadline) {
        double before = Double.POSITIVE_INFINITY;
        for (int work = QUICK_WORK; work <= OWN_WORK && !(solve.objective() > (1 - NOTABLE_GAIN) * before); work *= 4) {
            before = solve.objective();
            solve.search(1 + work / program.steps(), deadline);
        }
    }

    private void solveWith(String name, Deadline deadline) {
        Solver backend = Solvers.named(name);
        Optional<String> unavailable = backend.whyUnavailable();
        if (unavailable.isPresent()) {
            run.note(name + " is unavailable, so the program has only what Wend's own bound and search found: "
                    + unavailable.get());
            return;
        }
        SolveOptions options = SolveOptions.DEFAULT.withDeadline(deadline);
        Solution solution = solve.solveWith(backend, timed ? options : options.withNodeLimit(BACKEND_NODES));
        Optional<String> failure = solve.backendFailure();
        if (isWanted() && (failure.isPresent() || solution.status() == Solution.Status.UNKNOWN)) {
            String when = failure.isPresent() && solve.hasBackendAnswered() ? " in one of its calls" : "";
            run.note(name + " gave no solution" + when + ": " + failure.orElse(solution.message()));
        }
    }

    /** Returns the best solution so far and that of each other branch, as guesses for refinement. */
    public List<Trajectory> guesses() {
        return solve.assignments().stream()
                .map(assignment -> Guesses.guess(run.query(), program, assignment, false))
                .toList();
    }

    public void drawSolution() {
        solve.assignments().stream()
                .findFirst()
                .ifPresent(best -> run.draw("discrete solution", () -> List.of(Marks.line(program.states(best)))));
    }

    private void report() {
        // Until a backend has answered, all that is known of the program is Wend's own work.
        String credited = solver.equals(AUTO) || solve.hasBackendAnswered() ? solver : OWN;
        log.report(credited, solve.assignments().stream().findFirst(), solve.objective(), solve.bound());
    }
}
