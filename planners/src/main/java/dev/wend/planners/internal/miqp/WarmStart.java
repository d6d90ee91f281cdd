package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.planners.internal.hybridastar.AlternativeRoutes;
import dev.wend.planners.internal.hybridastar.HybridAStar;
import dev.wend.planners.internal.miqp.program.Marks;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlannerRegistry;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.RouteTiming;
import dev.wend.refinement.internal.Refiner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The routes of a run's warm start, refined. The default one gives several, and any other planner its first. */
final class WarmStart {
    private static final String NONE = "none";
    private static final String AUTO = "auto";

    /** Guesses are refined until their lengths add up to this many reaches of the body, but always two. */
    private static final double GUESS_WORK = 1500;

    private final PlanningRun run;
    private final Query query;
    private final Refinements refinements;
    private final Optional<PlanningMethod> method;
    private final List<Candidate> routes = new ArrayList<>();
    private Optional<Candidate> first = Optional.empty();
    private Optional<Candidate> continued = Optional.empty();
    private Optional<AlternativeRoutes> variety = Optional.empty();

    WarmStart(PlanningRun run, Refinements refinements) {
        this.run = run;
        this.refinements = refinements;
        query = run.query();
        method = method(run.options());
    }

    /** Returns the warm start that the options name, unless it is none. */
    static Optional<PlanningMethod> method(PlanOptions options) {
        String name = options.warmStart();
        List<String> names = PlannerRegistry.names().stream()
                .filter(known -> !known.equals(Pipeline.NAME))
                .toList();
        if (!name.equals(NONE) && !name.equals(AUTO) && !names.contains(name)) {
            throw new IllegalArgumentException(
                    "there is no warm start '" + name + "'; choose auto, none or one of " + String.join(", ", names));
        }
        return name.equals(NONE)
                ? Optional.empty()
                : Optional.of(name.equals(AUTO) ? new HybridAStar() : PlannerRegistry.named(name));
    }

    boolean isWanted() {
        return method.isPresent();
    }

    /** Takes the routes that need no search, and returns whether there is one. */
    boolean goOn() {
        routes.addAll(Continuations.find(run, refinements, isWanted()));
        continued = routes.stream().findFirst();
        return continued.isPresent();
    }

    /** Looks for the first trajectory, and returns whether there is one. */
    boolean findFirst(Deadline deadline) {
        PlanningMethod chosen = method.orElseThrow();
        Optional<String> refusal = chosen.refusal(query);
        if (refusal.isPresent()) {
            run.note("planned without a warm start: " + refusal.get());
            return false;
        }
        PlanningRun helper = run.helper(chosen.name(), deadline, true);
        if (run.options().warmStart().equals(AUTO)) {
            variety = HybridAStar.findFirst(helper, better -> run.offer(better, chosen.name()));
        } else {
            chosen.search(helper);
        }
        first = helper.best()
                .or(() -> continued.isEmpty() ? afterStopping(chosen, deadline) : Optional.empty())
                .map(found -> Candidate.of(query, found, chosen.name()));
        first.ifPresent(found -> run.draw("warm start", () -> List.of(Marks.line(found.trajectory()))));
        return first.isPresent();
    }

    /**
     * Searches again for a robot that starts in motion. Close to an obstacle, none of the usual ways of braking may be
     * clear, so refinement bends those that come nearest until they are.
     */
    private Optional<Trajectory> afterStopping(PlanningMethod chosen, Deadline deadline) {
        for (Trajectory guess : RouteTiming.nearMisses(query)) {
            Optional<Trajectory> whole = Refiner.toRest(query)
                    .draft(guess, deadline)
                    .flatMap(stop -> {
                        PlanningRun helper =
                                run.helper(chosen.name(), deadline, true).after(stop);
                        chosen.search(helper);
                        return helper.best().map(rest -> Trajectories.joined(List.of(stop, rest)));
                    });
            if (whole.isPresent()) {
                return whole;
            }
        }
        return Optional.empty();
    }

    /** Refines the first trajectory while the likeliest other routes are looked for, and then those. */
    void improve() {
        Candidate raw = first.orElseThrow();
        Candidate shortened = variety.flatMap(it -> it.shortened(Pipeline.share(run, 0.3)))
                .map(shorter -> Candidate.of(query, shorter, raw.source()))
                .orElse(raw);
        if (WindowedRefinement.isLong(query, shortened.trajectory())) {
            // Its windows use both threads, and have far more to gain than another route has.
            routes.add(refinements.draft(shortened, run.deadline()));
            widen(AlternativeRoutes.Round.QUICK);
            return;
        }
        List<Candidate> guesses = new ArrayList<>();
        Parallel.both(
                () -> guesses.addAll(gather(AlternativeRoutes.Round.QUICK, 0.55)),
                () -> routes.add(refinements.draft(shortened, Pipeline.share(run, 0.8))));
        refine(guesses);
    }

    /** Looks for the routes of a later round, and refines them. */
    void widen(AlternativeRoutes.Round round) {
        refine(gather(round, 0.4));
    }

    private List<Candidate> gather(AlternativeRoutes.Round round, double share) {
        return variety.map(it -> it.gather(round, Pipeline.share(run, share))).orElse(List.of()).stream()
                .map(guess -> Candidate.of(query, guess, first.orElseThrow().source()))
                .toList();
    }

    private void refine(List<Candidate> guesses) {
        if (!guesses.isEmpty()) {
            double each = guesses.get(0).trajectory().length() / query.body().reach() + 20;
            int count = (int) Math.min(guesses.size(), Math.max(2, GUESS_WORK / each));
            routes.addAll(refinements.race(guesses.subList(0, count), Pipeline.share(run, 0.8)));
        }
    }

    /** Returns the first trajectory as it was found, if there is one. */
    Optional<Candidate> first() {
        return first.or(() -> continued);
    }

    /** Returns what refinement has made of each route. */
    List<Candidate> routes() {
        return routes;
    }
}
