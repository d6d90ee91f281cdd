package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.internal.hybridastar.AlternativeRoutes;
import dev.wend.planners.internal.hybridastar.HybridAStar;
import dev.wend.planners.internal.miqp.program.Marks;
import dev.wend.planners.internal.run.PlannerRegistry;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.RouteTiming;
import dev.wend.refinement.internal.Refiner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The routes of a run's warm start, refined. The default one gives several, and any other planner its first. Before them
 * come those that need no search: the rest of the previous plan, and the direct approach. */
final class WarmStart {
    static final String NONE = "none";
    private static final String AUTO = "auto";

    /** Guesses are refined until their lengths add up to this many reaches of the body, but always two. */
    private static final double GUESS_WORK = 1500;

    /** What a guess costs beside its length, in reaches. */
    private static final double GUESS_OVERHEAD = 20;

    private final PlanningRun run;
    private final Query query;
    private final Refinements refinements;
    private final Optional<PlanningMethod> method;
    private final List<Candidate> routes = new ArrayList<>();
    private volatile Optional<Candidate> first = Optional.empty();
    private volatile Optional<Candidate> continued = Optional.empty();
    private Optional<AlternativeRoutes> alternatives = Optional.empty();

    WarmStart(PlanningRun run, Refinements refinements) {
        this.run = run;
        this.refinements = refinements;
        query = run.query();
        method = method(run.options());
    }

    /** Returns the warm start that the options name, unless it is none. */
    static Optional<PlanningMethod> method(PlanOptions options) {
        String name = options.warmStart();
        if (name.equals(NONE) || name.equals(AUTO)) {
            return name.equals(NONE) ? Optional.empty() : Optional.of(new HybridAStar());
        }
        List<String> names = PlannerRegistry.names().stream()
                .filter(known -> !known.equals(Pipeline.NAME) && !known.equals(GreedyPlanner.NAME))
                .toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException(
                    "there is no warm start '" + name + "'; choose auto, none or one of " + String.join(", ", names));
        }
        return Optional.of(PlannerRegistry.named(name));
    }

    boolean isWanted() {
        return method.isPresent();
    }

    /** Takes a route that goes on with what the robot is doing, if there is one. */
    void continueMotion(Deadline deadline) {
        continued = run.options()
                .previous()
                .flatMap(previous -> resume(previous, deadline))
                .or(() -> (isWanted() ? DirectApproach.guess(query) : Optional.<Trajectory>empty())
                        .flatMap(guess ->
                                refinements.tryDraft(Candidate.of(query, guess, DirectApproach.SOURCE), deadline)));
        continued.ifPresent(routes::add);
    }

    private Optional<Candidate> resume(Trajectory trajectory, Deadline deadline) {
        if (!RobotModel.of(trajectory.drive()).isKindOf(query.model())) {
            run.note("the previous plan was not used: it is for another kind of drive");
            return Optional.empty();
        }
        PreviousPlan previous = new PreviousPlan(query, trajectory);
        Optional<String> refusal = previous.refusal();
        Optional<Candidate> route = Optional.empty();
        if (refusal.isEmpty()) {
            Candidate rest = Candidate.of(query, previous.rest(), PreviousPlan.SOURCE);
            route = previous.isOnTrack() && refinements.adopt(rest)
                    ? Optional.of(rest)
                    : refinements.tryDraft(rest, deadline);
        }
        if (route.isEmpty()) {
            run.note("the previous plan was not used: " + refusal.orElse("no trajectory near it solves this problem"));
        }
        return route;
    }

    /** Looks for the first trajectory, and returns whether there is one. */
    boolean findFirst(Deadline deadline) {
        return findFirst(deadline, false);
    }

    /** Does the same. If it is to be {@code brief}, the default warm start gives up early. */
    boolean findFirst(Deadline deadline, boolean brief) {
        PlanningMethod chosen = method.orElseThrow();
        Optional<String> refusal = chosen.refusal(query);
        if (refusal.isPresent()) {
            run.note("planned without a warm start: " + refusal.get());
            return false;
        }
        PlanningRun helper = run.helper(chosen.name(), deadline, true);
        if (run.options().warmStart().equals(AUTO)) {
            alternatives = HybridAStar.findFirst(helper, better -> run.offer(better, chosen.name()), brief);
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

    /** Returns the first trajectory with its corners cut. */
    Candidate shortened(Deadline deadline) {
        Candidate raw = first.orElseThrow();
        return alternatives
                .flatMap(it -> it.shortened(deadline))
                .map(shorter -> Candidate.of(query, shorter, raw.source()))
                .orElse(raw);
    }

    void draft(Candidate route, Deadline deadline) {
        routes.add(refinements.draft(route, deadline));
    }

    /** Returns the routes that a round adds, cheapest first. */
    List<Candidate> alternatives(AlternativeRoutes.Round round, Deadline deadline) {
        return alternatives.map(it -> it.gather(round, deadline)).orElse(List.of()).stream()
                .map(guess -> Candidate.of(query, guess, first.orElseThrow().source()))
                .toList();
    }

    /** Refines the first of the guesses, as many as their length allows. */
    void race(List<Candidate> guesses, Deadline deadline) {
        if (!guesses.isEmpty()) {
            double each = guesses.get(0).trajectory().length() / query.body().reach() + GUESS_OVERHEAD;
            int count = (int) Math.min(guesses.size(), Math.max(2, GUESS_WORK / each));
            routes.addAll(refinements.race(guesses.subList(0, count), deadline));
        }
    }

    /** Refines the routes that go round the zones which the best so far drives through. */
    void raceRoundZones(Deadline searching, Deadline refining) {
        routes.stream().min(Comparator.comparingDouble(Candidate::cost)).ifPresent(best -> {
            List<Candidate> detours = new ZoneDetours(run).from(best.trajectory(), searching);
            detours.forEach(detour -> run.offer(detour.trajectory(), detour.source()));
            race(detours, refining);
        });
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
