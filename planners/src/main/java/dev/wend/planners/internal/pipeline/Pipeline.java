package dev.wend.planners.internal.pipeline;

import dev.wend.decomposition.internal.Box;
import dev.wend.formulation.internal.planning.Course;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.internal.Query;
import dev.wend.planners.internal.Method;
import dev.wend.planners.internal.Run;
import java.util.List;
import java.util.Optional;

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
        RouteStage.warmStart(options).ifPresent(method -> method.requireKnown(options));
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
        Optional<Formulator.Formulated> formulated = preparation.formulate();
        formulated.ifPresent(it -> solve(run, aim, it, refinements));
        if (!run.isSolved()) {
            preparation.fallBack();
        }
        refinements.finish(run.deadline());
    }

    private static void solve(Run run, Aim aim, Formulator.Formulated formulated, Refinements refinements) {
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
        List<Course> early = stage.courses();
        double began = run.seconds();
        Runnable refine = () -> {
            refine(run, program, early, refinements);
            refinements.finish(run.deadline());
        };
        if (stage.isWanted()) {
            Deadline until = run.deadline()
                    .within(Math.max(
                            0.7 * run.deadline().remainingSeconds(),
                            run.deadline().remainingSeconds() - 3));
            Parallel.both(() -> stage.finish(until), refine);
        } else {
            refine.run();
            // What refinement has just taken is kept back for the course that the rest of the search may bring.
            stage.finish(run.deadline().within(0.9 * run.deadline().remainingSeconds() - (run.seconds() - began) / 2));
        }
        List<Course> late = stage.courses();
        refine(
                run,
                program,
                late.stream().limit(1).filter(course -> !early.contains(course)).toList(),
                refinements);
        late.stream()
                .findFirst()
                .ifPresent(best -> run.draw("discrete solution", () -> List.of(Marks.line(program.states(best)))));
    }

    private static void refine(Run run, StagedProgram program, List<Course> courses, Refinements refinements) {
        run.stage("refining");
        refinements.race(
                courses.stream()
                        .map(course -> Candidate.of(run.query(), Courses.guess(run.query(), program, course), NAME))
                        .toList(),
                run.deadline());
    }

    static Deadline share(Run run, double share) {
        return run.deadline().within(share * run.deadline().remainingSeconds());
    }
}
