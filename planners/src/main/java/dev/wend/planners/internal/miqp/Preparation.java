package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.hybridastar.AlternativeRoutes;
import dev.wend.planners.internal.miqp.program.ProgramBuilder;
import dev.wend.planners.internal.miqp.program.ProgramEndpoints;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.refinement.internal.Refiner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The stages before the program: finds routes, refines the warm start's, and makes the best into branches. */
final class Preparation {
    /** Guides keep this share of the body's reach from obstacles where they can, which leaves room for cells. Long steps need more. */
    private static final double COMFORT = 0.7;

    private static final double DEAREST_BRANCH = 1.4;

    /** A branch of the tree may be this many times as long as the warm start's best route. */
    private static final double DEAREST_RIVAL = 1.2;

    /** A route that refinement has left this much dearer than the best is no branch. */
    private static final double DEAREST_ROUTE = 1.05;

    private final PlanningRun run;
    private final ProgramEndpoints aim;
    private final Query query;
    private final Refinements refinements;
    private final RouteStage routes;
    private final WarmStart warm;

    Preparation(PlanningRun run, ProgramEndpoints aim, Refinements refinements) {
        this.run = run;
        this.aim = aim;
        this.refinements = refinements;
        query = run.query();
        warm = new WarmStart(run, refinements);
        routes = new RouteStage(run, aim, warm);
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
        routes.search();
        if (warm.first().isEmpty() && routes.branches().isEmpty()) {
            routes.explain();
            return false;
        }
        if (warm.first().isEmpty()
                && WindowedRefinement.isLong(query, routes.branches().get(0).trajectory())) {
            // A long route's program may take all the time and still give nothing.
            fallBack();
        }
        return true;
    }

    /** Makes the program, and tells the run if there is none. */
    Optional<ProgramBuilder.Formulated> formulate() {
        Deadline until = Pipeline.share(run, 0.8);
        if (!until.hasPassed() && isTooLong()) {
            run.note("the route needs too many steps for a program, so there is no bound");
            return Optional.empty();
        }
        Optional<ProgramBuilder.Formulated> formulated =
                until.hasPassed() ? Optional.empty() : new ProgramBuilder(aim, guides(), until).formulate();
        if (formulated.isEmpty()) {
            run.note(
                    until.hasPassed()
                            ? "time ran out before a program was made, so there is no bound"
                            : "no route leaves room for the cells of the discrete model, so there is no program and no bound");
        }
        return formulated;
    }

    /** Looks at the best route as it is, since centring a long one takes long. */
    private boolean isTooLong() {
        return Stream.concat(warm.routes().stream(), routes.branches().stream())
                .min(Comparator.comparingDouble(Candidate::cost))
                .map(Candidate::trajectory)
                .filter(best -> WindowedRefinement.isLong(query, best))
                .filter(best -> !ProgramBuilder.canFollow(aim, best))
                .isPresent();
    }

    /** Returns the best distinct routes, pushed away from the obstacles. */
    private List<Trajectory> guides() {
        run.stage("allotting steps to cells");
        double reach = query.body().reach();
        int most = TreeStage.mostBranches(query);
        // A branch that the robot can only shuffle along is no rival to a warm start, and dear to work on.
        int longest = warm.first()
                .map(first -> 100 + 3 * first.trajectory().samples().size())
                .orElse(Integer.MAX_VALUE);
        List<Candidate> all = Candidate.distinct(warm.routes(), reach);
        List<Candidate> known = all.stream()
                .filter(route -> route.cost() <= DEAREST_ROUTE * all.get(0).cost())
                .toList();
        double furthest = known.isEmpty()
                ? Double.POSITIVE_INFINITY
                : DEAREST_RIVAL * known.get(0).trajectory().length() + 4 * reach;
        // The tree has its share of the branches, so that the program can overturn the warm start.
        List<Candidate> chosen = new ArrayList<>(routes.branches().stream()
                .filter(branch -> branch.trajectory().samples().size() <= longest
                        && branch.trajectory().length() <= furthest
                        && all.stream().noneMatch(route -> route.sharesChannel(branch, query)))
                .limit(known.isEmpty() ? most : most / 2)
                .toList());
        chosen.addAll(0, known.subList(0, Math.min(known.size(), most - chosen.size())));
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

    /** Uses time that the user has granted to look for the warm start's less likely routes. */
    void lookFurther() {
        if (run.options().timeLimit().isPresent()) {
            warm.widen(AlternativeRoutes.Round.THOROUGH);
            refinements.finish(run.deadline());
        }
    }

    /** Refines the tree's branches themselves, when neither the warm start nor the program has given a trajectory. */
    void fallBack() {
        routes.branches().forEach(branch -> run.offer(branch.trajectory(), branch.source()));
        refinements.race(routes.branches(), run.deadline());
    }

    /** Tells the run why it has no trajectory, or only one from a branch. */
    void explain() {
        if (!run.isSolved()) {
            routes.explain();
        } else if (run.source().equals(RouteStage.TREE)) {
            run.note(
                    "the program gave no better trajectory, so this one was refined from a branch of the connectivity tree");
        }
    }
}
