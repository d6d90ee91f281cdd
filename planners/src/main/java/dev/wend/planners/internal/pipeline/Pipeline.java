package dev.wend.planners.internal.pipeline;

import dev.wend.decomposition.internal.Box;
import dev.wend.formulation.internal.planning.Course;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.internal.Query;
import dev.wend.planners.internal.Method;
import dev.wend.planners.internal.Run;
import java.util.ArrayList;
import java.util.List;

/**
 * Swingler's method as an anytime planner: a warm start and the connectivity tree give routes, the routes become the
 * branches of a mixed-integer program, and its solutions are refined into trajectories.
 */
public final class Pipeline implements Method {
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
    public void search(Run run) {
        Query query = run.query();
        Aim aim = Aim.of(query, run::note);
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

    private static ProgramStage begin(Run run, Aim aim, Formulator.Formulated formulated) {
        StagedProgram program = formulated.program();
        run.draw(
                "corridor",
                () -> program.branches().stream()
                        .flatMap(branch -> branch.regions().stream())
                        .distinct()
                        .map(Box::mark)
                        .toList());
        run.stage("solving a program of " + program.steps() + " steps");
        ProgramStage stage = new ProgramStage(run, aim, program);
        stage.begin(formulated.hints(), share(run, 0.5));
        return stage;
    }

    /** Refines the program's first solutions, and its last. The long part of its search runs beside other work. */
    private static void solve(Run run, ProgramStage stage, Refinements refinements, Runnable beside) {
        List<Course> early = stage.courses();
        double began = run.seconds();
        Runnable refine = () -> {
            refine(run, stage.program(), early, refinements);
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
        stage.courses().stream().findFirst().ifPresent(best -> {
            if (!early.contains(best)) {
                refine(run, stage.program(), List.of(best), refinements);
            }
            run.draw(
                    "discrete solution",
                    () -> List.of(Marks.line(stage.program().states(best))));
        });
    }

    /** Refines the best course, and each other that goes a way not refined yet. */
    private static void refine(Run run, StagedProgram program, List<Course> courses, Refinements refinements) {
        run.stage("refining");
        List<Candidate> guesses = new ArrayList<>();
        for (Course course : courses) {
            Candidate guess = Candidate.of(run.query(), Courses.guess(run.query(), program, course), NAME);
            if (guesses.isEmpty() || !refinements.covers(guess)) {
                guesses.add(guess);
            }
        }
        refinements.race(guesses, run.deadline());
    }

    static Deadline share(Run run, double share) {
        return run.deadline().within(share * run.deadline().remainingSeconds());
    }
}
