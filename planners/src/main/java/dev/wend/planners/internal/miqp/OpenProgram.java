package dev.wend.planners.internal.miqp;

import dev.wend.formulation.Program;
import dev.wend.formulation.Violation;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.miqp.program.Additions;
import dev.wend.planners.internal.miqp.program.Guesses;
import dev.wend.planners.internal.miqp.program.HintSearch;
import dev.wend.planners.internal.miqp.program.Marks;
import dev.wend.planners.internal.miqp.program.ProgramBuilder;
import dev.wend.planners.internal.miqp.program.ProgramEndpoints;
import dev.wend.planners.internal.miqp.program.ProgramLog;
import dev.wend.planners.internal.run.EndpointCheck;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import dev.wend.refinement.internal.Refiner;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.Solvers;
import dev.wend.solvers.internal.staged.StagedSearch;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A problem's planning program in a user's hands: solves it, with whatever was added, and refines the answer. Immutable. */
public final class OpenProgram {
    /** Further from the origin than this, positions in the program are relative to the middle of the bounds. */
    private static final double FAR = 1e4;

    /** Long enough for the bounded work of making a program, so that the same one is made every time. */
    private static final Duration MAKING = Duration.ofMinutes(2);

    private final Problem problem;
    private final WorldCache workspace;
    private final Encoding encoding;
    private final Program program;
    private final List<Assignment> hints;
    private final String model;

    private OpenProgram(PlanningRun run, ProgramEndpoints aim, ProgramBuilder.Formulated formulated) {
        problem = run.query().problem();
        workspace = run.workspace();
        encoding = Encoding.whole(formulated.program(), run.options().formulation(), shift(workspace.scene()));
        program = encoding.program().withStructure(encoding);
        hints = formulated.hints();
        model = ProgramLog.describe(formulated.program(), aim.isOpen());
    }

    /** Makes the program that the default planner would solve, or throws what {@code failure} makes of the reason. */
    public static OpenProgram of(
            Problem problem, PlanOptions options, Function<Plan.Unsolved, RuntimeException> failure) {
        new Pipeline().requireKnown(options);
        PlanOptions patient = options.withTimeLimit(options.timeLimit().orElse(MAKING));
        PlanningRun run = PlanningRun.begin(Pipeline.NAME, problem, patient, () -> new WorldCache(problem.world()));
        if (EndpointCheck.areFree(run)) {
            ProgramEndpoints aim = ProgramEndpoints.of(run.query(), run::note);
            Optional<ProgramBuilder.Formulated> formulated = Pipeline.formulate(run, aim);
            if (formulated.isPresent()) {
                return new OpenProgram(run, aim, formulated.get());
            }
        }
        Plan plan = run.finish();
        List<String> notes = plan.report().notes();
        String reason = notes.isEmpty()
                ? "the robot is at the goal already, so there is no program"
                : notes.get(notes.size() - 1);
        throw failure.apply(
                plan instanceof Plan.Unsolved unsolved
                        ? unsolved
                        : new Plan.Unsolved(Plan.Status.NOT_FOUND, reason, Optional.empty(), plan.report()));
    }

    /** Returns what a program's positions have added to the scene's local ones. */
    static Point shift(Scene scene) {
        Point origin = scene.origin();
        return Numbers.norm(origin.x(), origin.y()) < FAR ? origin : new Point(0, 0);
    }

    public Encoding encoding() {
        return encoding;
    }

    public Program program() {
        return program;
    }

    public Program presolved() {
        StagedSearch search = presolve(Deadline.NEVER);
        return Encoding.tight(encoding.staged(), search.domains(), encoding.shift())
                .program();
    }

    private StagedSearch presolve(Deadline deadline) {
        StagedSearch search =
                new StagedSearch(encoding.staged(), PlanOptions.defaults().gap(), true, (objective, bound) -> {});
        hints.forEach(search::offer);
        search.presolve(deadline);
        return search;
    }

    public String model() {
        return model;
    }

    /** Returns the world position at which the program's x and y are 0. */
    public Point origin() {
        return workspace
                .scene()
                .toWorld(-encoding.shift().x(), -encoding.shift().y());
    }

    /** Solves the program, or one that adds to it, with the backend that the options name. */
    public Plan solve(Program extended, PlanOptions options) {
        Additions additions = new Additions(encoding, extended);
        Solver solver = Solvers.named(options.solver());
        PlanningRun run = PlanningRun.begin(Pipeline.NAME, problem, options, () -> workspace);
        ProgramLog log = new ProgramLog(
                run, encoding.staged(), additions.exist() ? model + ", with the caller's additions" : model);
        SolveOptions limits = SolveOptions.DEFAULT.withDeadline(run.share(0.75)).withGap(options.gap());
        Solution solution = solver.solve(
                extended,
                HintSearch.hinted(encoding, presolve(run.share(0.2)).courses(), extended, solver, limits)
                        .withListener(log::reached));
        if (solution.backendFailed()) {
            run.note(solver.name() + " gave no solution: " + solution.message());
        }
        // Values that outlive a failed backend are the hint's, which Wend's own presolve found.
        String credited = solution.backendFailed() ? "wend" : solver.name();
        if (solution.hasValues()) {
            Assignment course = encoding.course(solution.values());
            log.report(credited, Optional.of(course), solution.objective(), solution.bound());
            refine(run, additions, course, solution.values());
        } else {
            log.report(credited, Optional.empty(), solution.bound());
            run.giveUp(
                    solution.status() == Solution.Status.INFEASIBLE
                            ? "the discrete program has no solution, though a trajectory may exist; relax what was added, or give it more steps"
                            : "the program was not solved: " + solution.message());
        }
        return run.finish();
    }

    /** Refines values that somebody else has found. Nothing is known of their optimality. */
    public Plan accept(Program extended, double[] values, PlanOptions options) {
        Additions additions = new Additions(encoding, extended);
        List<Violation> violations = extended.violations(values);
        if (!violations.isEmpty()) {
            throw new IllegalArgumentException("the values break " + violations.get(0)
                    + (violations.size() > 1 ? " and " + (violations.size() - 1) + " more" : "")
                    + "; solve the program that was made from this problem with these options");
        }
        PlanningRun run = PlanningRun.begin(Pipeline.NAME, problem, options, () -> workspace);
        Assignment course = encoding.course(values);
        new ProgramLog(run, encoding.staged(), model)
                .report("external", Optional.of(course), extended.objective(values), Double.NEGATIVE_INFINITY);
        refine(run, additions, course, values);
        return run.finish();
    }

    private void refine(PlanningRun run, Additions additions, Assignment course, double[] values) {
        Query query = run.query();
        StagedProgram staged = encoding.staged();
        run.draw("discrete solution", () -> List.of(Marks.line(staged.states(course))));
        if (additions.exist()) {
            run.note("to keep what was added to the program, the trajectory follows its solution in time");
            new Refiner(query)
                    .follow(Guesses.onTime(query, staged, course), additions.schedule(course, values), run.deadline())
                    .ifPresent(run::offer);
            run.giveUp(
                    "no exactly drivable trajectory was found that keeps the added constraints; give them some slack, or the program shorter steps or more modes");
        } else {
            refineFreely(run, Guesses.guess(query, staged, course));
        }
    }

    /** Offers the run the optimum that a solution's guess leads to. */
    static void refineFreely(PlanningRun run, Trajectory guess) {
        Refiner refiner = new Refiner(run.query());
        refiner.draft(guess, run.deadline()).ifPresent(draft -> {
            run.offer(draft);
            refiner.finish(draft, run.deadline(), run::offer);
        });
        run.giveUp("the program's solution could not be refined into a trajectory; try shorter steps or more modes");
    }
}
