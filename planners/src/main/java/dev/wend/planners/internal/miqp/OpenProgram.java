package dev.wend.planners.internal.miqp;

import dev.wend.formulation.Program;
import dev.wend.formulation.Violation;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ProgramSearch;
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
import dev.wend.solvers.internal.staged.PlanningSolve;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A problem's planning program in a user's hands: solves it, with whatever was added, and refines the answer. Immutable. */
public final class OpenProgram {
    /** The share of the time for solving, which leaves refinement the rest. */
    private static final double SOLVE_SHARE = 0.75;

    /** Presolve only supplies a hint here, so it gets little of the time. */
    private static final double PRESOLVE_SHARE = 0.2;

    /** A hint need only be good, so the search for one is short and stops at a wide gap. */
    private static final int HINT_NODES = 500;

    private static final double HINT_GAP = 0.01;

    /** Further from the origin than this, positions in the program are relative to the middle of the bounds. */
    private static final double FAR = 1e4;

    /** Long enough for the bounded work of making a program, so that the same one is made every time. */
    private static final Duration MAKING = Duration.ofMinutes(2);

    private final Problem problem;
    private final WorldCache worldCache;
    private final Encoding encoding;
    private final Program program;
    private final List<Assignment> hints;
    private final String model;

    private OpenProgram(PlanningRun run, ProgramEndpoints endpoints, ProgramBuilder.Formulated formulated) {
        problem = run.query().problem();
        worldCache = run.cache();
        encoding = Encoding.whole(formulated.program(), run.options().formulation(), shift(worldCache.scene()));
        program = encoding.program().withStructure(encoding);
        hints = formulated.hints();
        model = ProgramLog.describe(formulated.program(), endpoints.isOpen());
    }

    /** Makes the program that the default planner would solve, or throws what {@code failure} makes of the reason. */
    public static OpenProgram of(
            Problem problem, PlanOptions options, Function<Plan.Unsolved, RuntimeException> failure) {
        new Pipeline().requireKnown(options);
        PlanOptions patient = options.withTimeLimit(options.timeLimit().orElse(MAKING));
        PlanningRun run = PlanningRun.begin(Pipeline.NAME, problem, patient, () -> new WorldCache(problem.world()));
        if (EndpointCheck.areFree(run)) {
            ProgramEndpoints endpoints = ProgramEndpoints.of(run.query(), run::note);
            Optional<ProgramBuilder.Formulated> formulated = Pipeline.formulate(run, endpoints);
            if (formulated.isPresent()) {
                return new OpenProgram(run, endpoints, formulated.get());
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
        return presolve(Deadline.NEVER).encodePresolved(encoding.shift()).program();
    }

    private ProgramSearch presolve(Deadline deadline) {
        StagedProgram staged = encoding.staged();
        ProgramSearch search =
                staged.formulation().newSearch(staged, PlanOptions.defaults().gap(), true, (objective, bound) -> {});
        hints.forEach(search::offer);
        search.presolve(deadline);
        return search;
    }

    public String model() {
        return model;
    }

    /** Returns the world position at which the program's x and y are 0. */
    public Point origin() {
        return worldCache
                .scene()
                .toWorld(-encoding.shift().x(), -encoding.shift().y());
    }

    /** Solves the program, or one that adds to it, with the backend that the options name. */
    public Plan solve(Program extended, PlanOptions options) {
        Additions additions = new Additions(encoding, extended);
        Solver solver = Solvers.named(options.solver());
        PlanningRun run = PlanningRun.begin(Pipeline.NAME, problem, options, () -> worldCache);
        ProgramLog log = new ProgramLog(
                run, encoding.staged(), additions.exist() ? model + ", with the caller's additions" : model);
        SolveOptions limits =
                SolveOptions.DEFAULT.withDeadline(run.share(SOLVE_SHARE)).withGap(options.gap());
        Solution solution = solver.solve(
                extended,
                hinted(encoding, presolve(run.share(PRESOLVE_SHARE)).assignments(), extended, solver, limits)
                        .withListener(log::reached));
        if (solution.backendFailed()) {
            run.note(solver.name() + " gave no solution: " + solution.message());
        }
        // Values that outlive a failed backend are the hint's, which Wend's own presolve found.
        String credited = solution.backendFailed() ? "wend" : solver.name();
        if (solution.hasValues()) {
            Assignment assignment = encoding.decode(solution.values());
            log.report(credited, Optional.of(assignment), solution.objective(), solution.bound());
            refine(run, additions, assignment, solution.values());
        } else {
            log.report(credited, Optional.empty(), Double.POSITIVE_INFINITY, solution.bound());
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
        PlanningRun run = PlanningRun.begin(Pipeline.NAME, problem, options, () -> worldCache);
        Assignment assignment = encoding.decode(values);
        new ProgramLog(run, encoding.staged(), model)
                .report("external", Optional.of(assignment), extended.objective(values), Double.NEGATIVE_INFINITY);
        refine(run, additions, assignment, values);
        return run.finish();
    }

    private void refine(PlanningRun run, Additions additions, Assignment assignment, double[] values) {
        Query query = run.query();
        StagedProgram staged = encoding.staged();
        run.draw("discrete solution", () -> List.of(Marks.line(staged.states(assignment))));
        if (additions.exist()) {
            run.note("to keep what was added to the program, the trajectory follows its solution in time");
            new Refiner(query)
                    .follow(
                            Guesses.guess(query, staged, assignment, true),
                            additions.schedule(assignment, values),
                            run.deadline())
                    .ifPresent(run::offer);
            run.giveUp(
                    "no exactly drivable trajectory was found that keeps the added constraints; give them some slack, or the program shorter steps or more modes");
        } else {
            refineFreely(run, Guesses.guess(query, staged, assignment, false));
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

    /**
     * Returns the options with the best hint that about half their time finds. With additions, it solves the
     * program with the modes held near the plain program's best ones.
     */
    private static SolveOptions hinted(
            Encoding encoding, List<Assignment> plain, Program extended, Solver solver, SolveOptions options) {
        Deadline until = options.deadline().within(options.deadline().remainingSeconds() / 2);
        if (extended.structure().isPresent()) {
            return PlanningSolve.hinted(options, encoding, plain);
        }
        SolveOptions best = options;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int width = 0; width <= 1; width++) {
            for (Assignment assignment : plain) {
                Solution near = solver.solve(
                        around(encoding, extended, assignment, width),
                        best.withDeadline(until).withNodeLimit(HINT_NODES).withGap(HINT_GAP));
                if (near.objective() < cheapest) {
                    cheapest = near.objective();
                    best = options.withHint(near.values());
                }
            }
        }
        return best;
    }

    private static Program around(Encoding encoding, Program extended, Assignment assignment, int width) {
        Program.Builder builder = extended.toBuilder();
        for (int k = 0; k < assignment.steps().size(); k++) {
            int own = assignment.steps().get(k).mode();
            encoding.modes(k).forEach((mode, binary) -> {
                if (Math.abs(mode - own) > width) {
                    builder.bound(
                            binary, extended.variables().get(binary.index()).lower(), 0);
                }
            });
        }
        return builder.build();
    }
}
