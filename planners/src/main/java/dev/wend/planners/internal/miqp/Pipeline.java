package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.miqp.program.ProgramBuilder;
import dev.wend.planners.internal.miqp.program.ProgramEndpoints;
import dev.wend.planners.internal.miqp.program.ProgramStage;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Swingler's method as an anytime planner: a warm start and the connectivity tree give routes, the routes become the
 * branches of a mixed-integer program, and its solutions are refined into trajectories.
 */
public final class Pipeline implements PlanningMethod {
    static final String NAME = "miqp";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void requireKnown(PlanOptions options) {
        ProgramStage.requireKnown(options.solver());
        WarmStart.method(options).ifPresent(method -> method.requireKnown(options));
    }

    @Override
    public boolean usesPrevious() {
        return true;
    }

    @Override
    public void search(PlanningRun run) {
        Query query = run.query();
        ProgramEndpoints aim = ProgramEndpoints.of(query, run::note);
        Refinements refinements = new Refinements(run);
        Preparation preparation = new Preparation(run, aim, refinements);
        if (!preparation.findRoutes()) {
            return;
        }
        List<ProgramStage> begun = new ArrayList<>();
        Parallel.both(
                () -> preparation.formulate().ifPresent(formulated -> begun.add(begin(run, aim, formulated))),
                () -> refinements.finish(run.deadline()));
        if (begun.isEmpty()) {
            preparation.lookFurther();
        } else {
            solve(run, begun.get(0), refinements, preparation::lookFurther);
        }
        if (!run.isSolved()) {
            preparation.fallBack();
        }
        refinements.finish(run.deadline());
        preparation.explain();
    }

    private static ProgramStage begin(PlanningRun run, ProgramEndpoints aim, ProgramBuilder.Formulated formulated) {
        ProgramStage stage = new ProgramStage(run, aim, formulated);
        stage.begin(share(run, 0.5));
        return stage;
    }

    /** Refines the program's first solutions, and its last. The long part of its search runs beside other work. */
    private static void solve(PlanningRun run, ProgramStage stage, Refinements refinements, Runnable beside) {
        List<Trajectory> early = stage.guesses();
        double began = run.seconds();
        Runnable refine = () -> {
            refine(run, early, refinements);
            refinements.finish(run.deadline());
        };
        if (stage.isWanted()) {
            double left = run.deadline().remainingSeconds();
            Deadline until = run.deadline().within(Math.max(0.7 * left, left - 3));
            Parallel.both(() -> stage.finish(until), () -> {
                refine.run();
                beside.run();
            });
        } else {
            refine.run();
            // What refinement has just taken is kept back for the course that the rest of the search may bring.
            Deadline until =
                    run.deadline().within(0.9 * run.deadline().remainingSeconds() - (run.seconds() - began) / 2);
            Parallel.both(() -> stage.finish(until), beside);
        }
        stage.guesses().stream()
                .findFirst()
                .filter(best -> !early.contains(best))
                .ifPresent(best -> refine(run, List.of(best), refinements));
        stage.drawSolution();
    }

    /** Refines the best course, and each other that goes a way not refined yet. */
    private static void refine(PlanningRun run, List<Trajectory> solutions, Refinements refinements) {
        run.stage("refining");
        List<Candidate> guesses = new ArrayList<>();
        for (Trajectory solution : solutions) {
            Candidate guess = Candidate.of(run.query(), solution, NAME);
            if (guesses.isEmpty() || !refinements.covers(guess)) {
                guesses.add(guess);
            }
        }
        refinements.race(guesses, run.deadline());
    }

    /** Runs the stages before the solver, and returns the program if there is one. */
    static Optional<ProgramBuilder.Formulated> formulate(PlanningRun run, ProgramEndpoints aim) {
        Preparation preparation = new Preparation(run, aim, new Refinements(run));
        return preparation.findRoutes() ? preparation.formulate() : Optional.empty();
    }

    static Deadline share(PlanningRun run, double share) {
        return run.deadline().within(share * run.deadline().remainingSeconds());
    }
}
