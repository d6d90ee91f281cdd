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
import dev.wend.model.internal.query.Vias;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.internal.miqp.additions.Additions;
import dev.wend.planners.internal.miqp.additions.Hints;
import dev.wend.planners.internal.miqp.additions.KeptAdditions;
import dev.wend.planners.internal.miqp.program.Guesses;
import dev.wend.planners.internal.miqp.program.HintedProgram;
import dev.wend.planners.internal.miqp.program.Marks;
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
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A problem's planning program in a user's hands: solves it, with whatever was added, and refines the answer. Immutable. */
public final class OpenProgram {
    /** The share of the time for solving, which leaves refinement the rest. */
    private static final double SOLVE_SHARE = 0.75;

    /** Presolve only supplies a hint here, so it gets little of the time. */
    private static final double PRESOLVE_SHARE = 0.2;

    /** The trajectory that is best without the additions, and its new timing, get this share. */
    private static final double UNCONSTRAINED_SHARE = 0.6;

    /** A trajectory that ends this many seconds after the last step is late enough to say so. */
    private static final double LATE = 0.01;

    /** Further from the origin than this, positions in the program are relative to the middle of the bounds. */
    private static final double FAR = 1e4;

    /** Long enough for the bounded work of making a program, so that the same one is made every time. */
    static final Duration MAKING = Duration.ofMinutes(2);

    private final Problem problem;
    private final WorldCache worldCache;
    private final Encoding encoding;
    private final Program program;
    private final List<Assignment> hints;
    private final String model;

    /** The best trajectory that making the program came across, if it had a warm start. */
    private final Optional<Candidate> draft;

    private OpenProgram(PlanningRun run, ProgramEndpoints endpoints, HintedProgram formulated) {
        problem = run.query().problem();
        worldCache = run.cache();
        encoding = Encoding.whole(formulated.program(), run.options().formulation(), shift(worldCache.scene()));
        program = encoding.program().withStructure(encoding);
        hints = formulated.hints();
        draft = run.bestOfAll().map(best -> Candidate.of(run.query(), best, run.source()));
        model = ProgramLog.describe(formulated, endpoints);
    }

    /** Makes the program that the default planner would solve, or throws what {@code failure} makes of the reason. */
    public static OpenProgram of(
            Problem problem, PlanOptions options, Function<Plan.Unsolved, RuntimeException> failure) {
        new Pipeline().requireKnown(options);
        PlanOptions patient = options.withTimeLimit(options.timeLimit().orElse(MAKING));
        PlanningRun run = PlanningRun.begin(Pipeline.NAME, problem, patient, () -> new WorldCache(problem.world()));
        if (!Vias.isSingleTrip(problem)) {
            run.giveUp("a planning program is for a single trip, and cannot hold " + Vias.beyondSingleTrip(problem)
                    + "; leave them out, or use the default planner");
        } else if (EndpointCheck.areFree(run)) {
            ProgramEndpoints endpoints = ProgramEndpoints.of(run.query(), run::note);
            Optional<HintedProgram> formulated = Pipeline.formulate(run, endpoints);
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
        Additions additions = additions(extended);
        Solver solver = Solvers.named(options.solver());
        PlanningRun run = PlanningRun.begin(Pipeline.NAME, problem, options, () -> worldCache);
        run.noteIgnoredComfort("a program that is solved on its own");
        ProgramLog log = new ProgramLog(
                run, encoding.staged(), additions.exist() ? model + ", with the caller's additions" : model);
        BoundStage bound = new BoundStage(run);
        List<Assignment> plain = presolve(run.share(PRESOLVE_SHARE)).assignments();
        KeptAdditions kept = new KeptAdditions(run, additions);
        if (additions.exist()) {
            Deadline until = run.share(UNCONSTRAINED_SHARE);
            unconstrained(run.query(), plain, until)
                    .ifPresent(best -> kept.tryUnconstrained(best.trajectory(), best.source(), until));
        }
        SolveOptions limits =
                SolveOptions.DEFAULT.withDeadline(run.share(SOLVE_SHARE)).withGap(options.gap());
        if (kept.isUnhindered()
                && options.solver().equals(PlanOptions.defaults().solver())) {
            // The trajectory has nothing to gain from the program, and nobody has asked for a backend.
            limits = limits.withNodeLimit(1);
        }
        Solution solution = solver.solve(
                extended, Hints.best(encoding, plain, extended, solver, limits).withListener(log::reached));
        if (solution.backendFailed()) {
            run.note(solver.name() + " gave no solution: " + solution.message());
        }
        // Values that outlive a failed backend are the hint's, which Wend's own presolve found.
        String credited = solution.backendFailed() ? "wend" : solver.name();
        if (solution.hasValues()) {
            Assignment assignment = encoding.decode(solution.values());
            log.report(credited, Optional.of(assignment), solution.objective(), solution.bound());
            refine(run, additions, kept, solution.values(), true);
        } else {
            log.report(credited, Optional.empty(), Double.POSITIVE_INFINITY, solution.bound());
            run.giveUp(
                    solution.status() == Solution.Status.INFEASIBLE
                            ? "the discrete program has no solution, though a trajectory may exist; relax what was added, or give it more steps"
                            : "the program was not solved: " + solution.message());
        }
        if (additions.exist()
                && run.isSolved()
                && run.bestOfAll().orElseThrow().duration()
                        > encoding.staged().steps() * encoding.staged().dt() + LATE) {
            run.note("the trajectory outlasts the program's steps: the last one goes on until the robot arrives");
        }
        bound.tighten(run.deadline());
        return run.finish();
    }

    private Additions additions(Program extended) {
        Additions additions = new Additions(encoding, extended);
        RobotModel robot = RobotModel.of(problem.robot().drive());
        if (additions.exist() && !robot.isSimple()) {
            throw new IllegalArgumentException(
                    "additions cannot be kept for " + robot.describe() + "; solve the program as it was made");
        }
        return additions;
    }

    /** Returns the best trajectory that is known without any additions, taken to its optimum. */
    private Optional<Candidate> unconstrained(Query query, List<Assignment> plain, Deadline deadline) {
        Refiner refiner = new Refiner(query);
        Stream<Candidate> solved = plain.stream()
                .limit(1)
                .flatMap(best -> refiner.draft(Guesses.guess(query, encoding.staged(), best, false), deadline).stream())
                .map(refined -> Candidate.of(query, refined, Pipeline.NAME));
        return Stream.concat(draft.stream(), solved)
                .min(Comparator.comparingDouble(Candidate::cost))
                .map(best -> refiner.finish(best.trajectory(), deadline, better -> {})
                        .map(last -> Candidate.of(query, last, best.source()))
                        .orElse(best));
    }

    /** Refines values that somebody else has found. Nothing is known of their optimality. */
    public Plan accept(Program extended, double[] values, PlanOptions options) {
        Additions additions = additions(extended);
        List<Violation> violations = extended.violations(values);
        if (!violations.isEmpty()) {
            throw new IllegalArgumentException("the values break " + violations.get(0)
                    + (violations.size() > 1 ? " and " + (violations.size() - 1) + " more" : "")
                    + "; solve the program that was made from this problem with these options");
        }
        PlanningRun run = PlanningRun.begin(Pipeline.NAME, problem, options, () -> worldCache);
        run.noteIgnoredComfort("a program that is solved on its own");
        Assignment assignment = encoding.decode(values);
        new ProgramLog(run, encoding.staged(), model)
                .report("external", Optional.of(assignment), extended.objective(values), Double.NEGATIVE_INFINITY);
        BoundStage bound = new BoundStage(run);
        refine(run, additions, new KeptAdditions(run, additions), values, false);
        bound.tighten(run.deadline());
        return run.finish();
    }

    /** Unless it {@code retimes}, the user's own variables keep their values. */
    private void refine(PlanningRun run, Additions additions, KeptAdditions kept, double[] values, boolean retimes) {
        Assignment assignment = encoding.decode(values);
        Query query = run.query();
        StagedProgram staged = encoding.staged();
        run.draw("discrete solution", () -> List.of(Marks.line(staged.states(assignment))));
        if (additions.exist()) {
            kept.trySolution(values, retimes, Pipeline.NAME);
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
}
