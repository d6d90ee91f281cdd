package dev.wend.planners.internal.pipeline;

import dev.wend.model.Deadline;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.Query;
import dev.wend.planners.internal.Run;
import dev.wend.planners.internal.refine.Refiner;
import dev.wend.planners.internal.search.HybridAStar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The stages before the program: finds routes, refines the warm start's, and makes the best into branches. */
final class Preparation {
    /** Guides keep this share of the body's reach from obstacles where they can, which leaves room for cells. Long steps need more. */
    private static final double COMFORT = 0.7;

    /** Guesses are refined until their lengths add up to this many reaches of the body, but always two. */
    private static final double GUESS_WORK = 1500;

    private static final double DEAREST_BRANCH = 1.4;

    private final Run run;
    private final Aim aim;
    private final Query query;
    private final Refinements refinements;
    private final RouteStage routes;
    private final List<Candidate> warm = new ArrayList<>();

    Preparation(Run run, Aim aim, Refinements refinements) {
        this.run = run;
        this.aim = aim;
        this.refinements = refinements;
        query = run.query();
        routes = new RouteStage(run, aim);
    }

    /** Returns whether there is anything left to do: there is a route, and it is not one of no length. */
    boolean findRoutes() {
        Sample still = new Sample(
                0,
                query.start(),
                query.problem().start().speed(),
                query.problem().start().turn().orElse(0),
                0,
                0);
        if (run.offer(new Trajectory(query.robot().drive(), List.of(still)), "start")) {
            return false;
        }
        run.stage("searching for routes");
        List<Candidate> guesses = new ArrayList<>();
        routes.search(first -> {
            warm.add(refinements.draft(first, Pipeline.share(run, 0.7)));
            if (run.options().warmStart().equals(RouteStage.AUTO)) {
                HybridAStar.guesses(
                        query,
                        Pipeline.share(run, 0.3),
                        guess -> guesses.add(Candidate.of(query, guess, first.source())));
            }
        });
        if (routes.warm().isEmpty() && routes.branches().isEmpty()) {
            routes.explain();
            return false;
        }
        if (!guesses.isEmpty()) {
            run.stage("refining other routes");
            double each = guesses.get(0).trajectory().length() / query.body().reach() + 20;
            int count = (int) Math.min(guesses.size(), Math.max(2, GUESS_WORK / each));
            warm.addAll(refinements.race(guesses.subList(0, count), Pipeline.share(run, 0.6)));
        }
        return true;
    }

    /** Makes the program, and tells the run if there is none. */
    Optional<Formulator.Formulated> formulate() {
        Deadline until = Pipeline.share(run, 0.8);
        Optional<Formulator.Formulated> formulated =
                until.hasPassed() ? Optional.empty() : new Formulator(aim, guides(), until).formulate();
        if (formulated.isEmpty()) {
            run.note(
                    until.hasPassed()
                            ? "time ran out before a program was made, so there is no bound"
                            : "no route leaves room for the cells of the discrete model, so there is no program and no bound");
        }
        return formulated;
    }

    /** Returns the best distinct routes, pushed away from the obstacles. */
    private List<Trajectory> guides() {
        run.stage("allotting steps to cells");
        double reach = query.body().reach();
        int most = TreeStage.mostBranches(query);
        // A branch that the robot can only shuffle along is no rival to a warm start, and dear to work on.
        int longest = routes.warm()
                .map(first -> 100 + 3 * first.trajectory().samples().size())
                .orElse(Integer.MAX_VALUE);
        // The tree always has its share of the branches, so that the program can overturn the warm start.
        List<Candidate> chosen = new ArrayList<>(routes.branches().stream()
                .filter(branch -> branch.trajectory().samples().size() <= longest)
                .limit(warm.isEmpty() ? most : most / 2)
                .toList());
        chosen.addAll(
                0,
                Candidate.distinct(warm, reach).stream()
                        .limit(most - chosen.size())
                        .toList());
        Deadline until = Pipeline.share(run, 0.5);
        List<Candidate> centred = Candidate.distinct(
                Parallel.map(
                        chosen,
                        route -> Candidate.of(
                                query,
                                new Refiner(aim.query())
                                        .centre(
                                                route.trajectory(),
                                                Math.max(
                                                        COMFORT * reach,
                                                        route.trajectory().length() / 250),
                                                until),
                                route.source())),
                reach);
        double shortest = centred.get(0).trajectory().length() + 4 * reach;
        return centred.stream()
                .map(Candidate::trajectory)
                .filter(guide -> guide.length() <= DEAREST_BRANCH * shortest)
                .toList();
    }

    /** Refines the tree's branches themselves, when neither the warm start nor the program has given a trajectory. */
    void fallBack() {
        routes.branches().forEach(branch -> run.offer(branch.trajectory(), branch.source()));
        refinements.race(routes.branches(), run.deadline());
        if (run.isSolved()) {
            run.note("the program gave no trajectory, so this one was refined from a branch of the connectivity tree");
        } else {
            routes.explain();
        }
    }
}
