package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.planners.internal.hybridastar.AlternativeRoutes;
import dev.wend.planners.internal.miqp.program.HintedProgram;
import dev.wend.planners.internal.miqp.program.ProgramBuilder;
import dev.wend.planners.internal.miqp.program.ProgramEndpoints;
import dev.wend.planners.internal.miqp.program.ProgramStage;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs the pipeline's stages on two threads, in the order that improves the trajectory soonest, and gives each its share of
 * the time that is left. It decides when a stage works, never what it finds: a stage does a fixed amount of work unless
 * its deadline passes. The stages start no threads, except to work through a list of like jobs with {@link Parallel#map}.
 */
final class Scheduler {
    /** The shares of the remaining time. A stage that the plan cannot do without gets most, and leaves the rest a little. */
    private static final double ESSENTIAL = 0.8;

    private static final double CONTINUING = 0.4;
    private static final double SHORTCUTS = 0.3;
    private static final double LIKELY_ROUTES = 0.55;
    private static final double FURTHER_ROUTES = 0.4;
    private static final double OPTIMISING_BRANCHES = 0.6;
    private static final double CENTRING = 0.5;
    private static final double PRESOLVE = 0.5;
    private static final double BOUND = 0.5;
    private static final double OWN_SOLVER = 0.9;

    /** A backend that the user names gets this share, or all but these seconds, which refining its answer needs. */
    private static final double NAMED_SOLVER = 0.7;

    private static final double REFINING_SECONDS = 3;

    /** A warm start that answers within this time keeps both cores, and the tree waits until its routes are refined. */
    private static final long HEAD_START_MILLISECONDS = 40;

    private final PlanningRun run;
    private final ProgramEndpoints ends;
    private final Refinements refinements;
    private final WarmStart warm;
    private final TreeStage tree;
    private final BoundStage bound;
    private final boolean mayStop;
    private volatile boolean finished;
    private List<Candidate> branches = List.of();

    /** Unless {@code mayStop}, it goes on to make the program however near the bound the trajectory is. */
    Scheduler(PlanningRun run, ProgramEndpoints ends, boolean mayStop) {
        this.mayStop = mayStop;
        this.run = run;
        this.ends = ends;
        bound = new BoundStage(run);
        refinements = new Refinements(run, bound::contenders);
        warm = new WarmStart(run, refinements);
        tree = new TreeStage(run, ends, () -> warm.first().isPresent(), () -> finished);
    }

    /** Runs the warm start beside the connectivity tree, and returns whether either has a route that needs more work. */
    boolean findRoutes() {
        run.stage("searching for routes");
        warm.continueMotion(run.share(CONTINUING));
        if (isFinished()) {
            return false;
        }
        if (warm.isWanted()) {
            CompletableFuture<Boolean> answered = new CompletableFuture<>();
            CompletableFuture<Boolean> refined = new CompletableFuture<>();
            Parallel.both(() -> searchAndRefine(answered, refined), () -> {
                if (comesTrueSoon(answered)) {
                    refined.join();
                }
                tree.grow(true);
            });
        } else {
            tree.grow(false);
        }
        if (finished) {
            return false;
        }
        branches = warm.first().isPresent() ? tree.rivals() : tree.optimised(run.share(OPTIMISING_BRANCHES));
        tree.drawCells();
        if (warm.first().isEmpty() && !branches.isEmpty() && isLong(branches.get(0))) {
            // A long route's program may take all the time and still give nothing.
            refinements.offerAndRace(branches, run.deadline());
        }
        return warm.first().isPresent() || !branches.isEmpty();
    }

    /** Returns whether the best trajectory is as near the bound as the user asked. No thread may be offering others. */
    private boolean isFinished() {
        if (!finished && mayStop) {
            if (!bound.isWithin()) {
                bound.tighten(run.share(BOUND));
            }
            finished = bound.isWithin();
        }
        return finished;
    }

    private static boolean comesTrueSoon(CompletableFuture<Boolean> answer) {
        try {
            return answer.get(HEAD_START_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (ExecutionException | TimeoutException late) {
            return false;
        }
    }

    private void searchAndRefine(CompletableFuture<Boolean> answered, CompletableFuture<Boolean> refined) {
        try {
            if (warm.findFirst(run.share(ESSENTIAL).orWhen(tree::isDisconnected))) {
                answered.complete(true);
                if (!isFinished()) {
                    refineFirstRoutes();
                }
            }
        } finally {
            answered.complete(false);
            refined.complete(true);
        }
        refineRoutes(AlternativeRoutes.Round.GEARS);
        if (!run.query().scene().zones().isEmpty() && !isFinished()) {
            warm.raceRoundZones(run.share(FURTHER_ROUTES), run.share(ESSENTIAL));
        }
    }

    /** Refines the first trajectory while the likeliest other routes are looked for, and then those. */
    private void refineFirstRoutes() {
        run.stage("refining the warm start's routes");
        Candidate first = warm.shortened(run.share(SHORTCUTS));
        if (isLong(first)) {
            // Its windows use both threads, and have far more to gain than another route has.
            warm.draft(first, run.deadline());
            refineRoutes(AlternativeRoutes.Round.QUICK);
            return;
        }
        List<Candidate> others = new ArrayList<>();
        Parallel.both(
                () -> others.addAll(warm.alternatives(AlternativeRoutes.Round.QUICK, run.share(LIKELY_ROUTES))),
                () -> warm.draft(first, run.share(ESSENTIAL)));
        bound.glance(run.share(BOUND));
        if (!isFinished()) {
            warm.race(others, run.share(ESSENTIAL));
        }
    }

    private void refineRoutes(AlternativeRoutes.Round round) {
        if (!isFinished() && !bound.isSettled()) {
            warm.race(warm.alternatives(round, run.share(FURTHER_ROUTES)), run.share(ESSENTIAL));
            isFinished();
        }
    }

    /** Makes the program from the best routes, and tells the run if there is none. */
    Optional<HintedProgram> build() {

        Deadline until = run.share(ESSENTIAL);
        BranchSelection selection = new BranchSelection(ends, run.query(), warm, branches);
        if (!until.hasPassed() && selection.isTooLong()) {
            run.note("the route needs too many steps for a program, so there is none");
            return Optional.empty();
        }
        Optional<HintedProgram> formulated = Optional.empty();
        if (!until.hasPassed()) {
            run.stage("allotting steps to cells");
            formulated = new ProgramBuilder(ends, selection.centred(run.share(CENTRING)), until).formulate();
        }
        if (formulated.isEmpty()) {
            run.note(
                    until.hasPassed()
                            ? "time ran out before a program was made"
                            : "no route leaves room for the cells of the discrete model, so there is no program");
        }
        return formulated;
    }

    /** Makes and presolves the program, while the other thread takes the best trajectories to their optima and bounds them. */
    Optional<ProgramStage> buildAndPresolve() {
        List<ProgramStage> made = new ArrayList<>();
        if (mayStop) {
            refinements.finish(run.deadline());
        }
        if (isFinished()) {
            return Optional.empty();
        }
        Parallel.both(
                () -> build().ifPresent(formulated -> {
                    made.add(new ProgramStage(run, ends, formulated));
                    made.get(0).begin(run.share(PRESOLVE));
                }),
                () -> {
                    refinements.finish(run.deadline());
                    bound.tighten(run.share(BOUND));
                });
        return made.stream().findFirst();
    }

    /** Refines the program's first solutions, and its last. The long part of its search runs beside other work. */
    void solveAndRefine(ProgramStage program) {
        List<Trajectory> early = program.guesses();
        double began = run.seconds();
        Runnable refineEarly = () -> {
            refinements.raceSolutions(early, run.deadline());
            refinements.finish(run.deadline());
        };
        if (program.isWanted()) {
            double left = run.deadline().remainingSeconds();
            Deadline until = run.deadline().within(Math.max(NAMED_SOLVER * left, left - REFINING_SECONDS));
            Parallel.both(() -> program.finish(until.orWhen(() -> finished), false), () -> {
                refineEarly.run();
                lookForOtherRoutes();
            });
        } else {
            refineEarly.run();
            // Half of what refinement has just taken is kept back for the solution that the search may bring.
            Deadline until =
                    run.deadline().within(OWN_SOLVER * run.deadline().remainingSeconds() - (run.seconds() - began) / 2);
            boolean settled = bound.isSettled();
            Parallel.both(() -> program.finish(until.orWhen(() -> finished), settled), this::lookForOtherRoutes);
        }
        program.guesses().stream()
                .findFirst()
                .filter(best -> !finished && !early.contains(best))
                .ifPresent(best -> refinements.raceSolutions(List.of(best), run.deadline()));
        program.drawSolution();
    }

    /** Uses time that the user has granted for the less likely routes and for the bound, while they have anything to give. */
    void lookForOtherRoutes() {
        if (!isFinished() && run.options().timeLimit().isPresent()) {
            refineRoutes(AlternativeRoutes.Round.THOROUGH);
            refineOpenRoutes();
            bound.tightenPatiently(run.share(BOUND));
            isFinished();
        }
    }

    /** Refines the routes that could still win and that nothing has taken yet, and then the best of all to their optima. */
    private void refineOpenRoutes() {
        if (!finished && warm.first().isPresent()) {
            refinements.race(OpenRoutes.guesses(run.query(), bound.untried(refinements.tried())), run.share(ESSENTIAL));
            refinements.finish(run.deadline());
        }
    }

    /** Takes the best trajectories to their optima. If there is none yet, the tree's branches are refined themselves. */
    void finish() {
        if (!run.isSolved()) {
            refinements.offerAndRace(branches, run.deadline());
        }
        if (!finished) {
            refinements.finish(run.deadline());
            bound.tighten(run.deadline());
            if (run.options().timeLimit().isEmpty()) {
                refineOpenRoutes();
            }
        }
    }

    /** Tells the run why it has no trajectory, or only one from a branch. */
    void explain() {
        if (!run.isSolved()) {
            tree.explain();
        } else if (run.source().equals(TreeStage.SOURCE)) {
            run.note(
                    "the program gave no better trajectory, so this one was refined from a branch of the connectivity tree");
        }
    }

    private boolean isLong(Candidate route) {
        return WindowedRefinement.isLong(run.query(), route.trajectory());
    }
}
