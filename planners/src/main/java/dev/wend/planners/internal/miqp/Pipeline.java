package dev.wend.planners.internal.miqp;

import dev.wend.model.Objective;
import dev.wend.model.PlanOptions;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Vias;
import dev.wend.planners.internal.miqp.program.HintedProgram;
import dev.wend.planners.internal.miqp.program.ProgramEndpoints;
import dev.wend.planners.internal.miqp.program.ProgramStage;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.List;
import java.util.Optional;

/**
 * Swingler's method (2012) as an anytime planner. A warm start and the connectivity tree of the cells give routes, the
 * routes become the branches of a mixed-integer program, and its solutions are refined into trajectories. Every better
 * trajectory goes to the run at once. The {@link Scheduler} decides which thread does what, and for how long.
 */
public final class Pipeline implements PlanningMethod {
    static final String NAME = "miqp";

    /** The share of the time that the search gets if the problem asks for comfort, which comes after it. */
    private static final double SEARCH_SHARE = 0.55;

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
    public boolean weighsComfort() {
        return true;
    }

    @Override
    public void search(PlanningRun run) {
        Problem problem = run.query().problem();
        if (problem.objective().reversePenalty() > 0 && run.query().model().isHolonomic()) {
            run.note("an omni robot has no reverse gear, so reverse_penalty has no effect");
        }
        boolean aims = problem.objective().aim() == Objective.Aim.NEAREST;
        Optional<AimedTrajectory> nearest = aims ? AimedTrajectory.find(run, Pipeline::optimise) : Optional.empty();
        nearest.ifPresent(end -> run.offer(end.trajectory(), end.source()));
        if (ComfortStage.isAskedFor(problem)) {
            run.searchWithin(SEARCH_SHARE, Pipeline::optimise);
        } else {
            optimise(run);
        }
        Tolerance tolerance = nearest.filter(end -> run.prefer(end.trajectory(), end.source()))
                .map(AimedTrajectory::tolerance)
                .orElse(problem.tolerance());
        if (aims && nearest.isEmpty() && run.isSolved()) {
            run.note("no trajectory was found that ends nearer the goal, so this one may use all of the tolerance");
        }
        // A helper's trajectory is for the whole problem, and so of no use after a lead-in.
        Optional<Trajectory> found = run.query().equals(run.whole()) ? run.bestOfAll() : run.best();
        found.filter(best -> best.duration() > 0).ifPresent(new ComfortStage(run, tolerance)::improve);
    }

    @Override
    public Optional<String> refusal(Query query) {
        return Optional.empty();
    }

    static void optimise(PlanningRun run) {
        if (!Vias.isSingleTrip(run.query().problem())) {
            new TourPipeline(run, false).search();
            return;
        }
        Scheduler scheduler = new Scheduler(
                run,
                ProgramEndpoints.of(run.query(), run::note),
                run.options().stopWithin().isPresent());
        if (isAtTheGoal(run)) {
            return;
        }
        if (scheduler.findRoutes()) {
            Optional<ProgramStage> program = scheduler.buildAndPresolve();
            program.ifPresentOrElse(scheduler::solveAndRefine, scheduler::lookForOtherRoutes);
            scheduler.finish();
        }
        scheduler.explain();
    }

    /** Runs the stages before the solver, and returns the program if there is one. */
    static Optional<HintedProgram> formulate(PlanningRun run, ProgramEndpoints ends) {
        Scheduler scheduler = new Scheduler(run, ends, false);
        if (isAtTheGoal(run)) {
            return Optional.empty();
        }
        if (scheduler.findRoutes()) {
            return scheduler.build();
        }
        scheduler.explain();
        return Optional.empty();
    }

    static boolean isAtTheGoal(PlanningRun run) {
        Query query = run.query();
        Start start = query.problem().start();
        Sample still = new Sample(0, query.start(), start.speed(), start.turn().orElse(0), 0, 0, start.sideways(), 0);
        return run.offer(new Trajectory(query.robot().drive(), List.of(still)), "start");
    }
}
