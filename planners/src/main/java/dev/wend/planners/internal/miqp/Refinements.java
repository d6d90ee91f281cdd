package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.refinement.internal.Refiner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refines a run's candidates, on both cores, and offers it each result. The outcome does not depend on their order. */
final class Refinements {
    /** A sketch this much dearer than the best may still finish ahead of it, and so may a draft. */
    private static final double NEAR = 1.01;

    private static final double NEAR_DRAFT = 1.003;

    /** A sketch that goes the way of a draft must be below this share of its cost. */
    private static final double SAME_WAY = 0.999;

    /** One for each thread. */
    private static final int MOST_FINISHED = 2;

    /** The passes over a long route. The first two remove its stops, which is most of the gain for little work. */
    private static final List<Refiner.Effort> DRAFT_PASSES =
            List.of(Refiner.Effort.TIMING, Refiner.Effort.TIMING, Refiner.Effort.COARSE);

    private static final List<Refiner.Effort> FINISH_PASSES = List.of(Refiner.Effort.DRAFT, Refiner.Effort.DRAFT);

    private final PlanningRun run;
    private final Query query;
    private final UnaryOperator<List<Candidate>> contenders;
    private final List<Candidate> drafts = new ArrayList<>();
    private final List<Candidate> sketched = new ArrayList<>();
    private final Set<Candidate> finished = new HashSet<>();

    /** Only the guesses that {@code contenders} keeps are raced. */
    Refinements(PlanningRun run, UnaryOperator<List<Candidate>> contenders) {
        this.run = run;
        this.contenders = contenders;
        query = run.query();
    }

    /** Refines a guess in full at once, and returns the result, or the guess if that fails. */
    Candidate draft(Candidate guess, Deadline deadline) {
        return draft(List.of(guess), deadline).get(0);
    }

    /** Does the same, but returns nothing if that fails. */
    Optional<Candidate> tryDraft(Candidate guess, Deadline deadline) {
        return Optional.of(draft(guess, deadline)).filter(drafts::contains);
    }

    /** Takes a trajectory that has been refined elsewhere for a draft, and returns whether it is valid. */
    boolean adopt(Candidate refined) {
        return run.offer(refined.trajectory(), refined.source()) && drafts.add(refined);
    }

    /**
     * Takes the first steps from every guess whose route could win, and refines those that could then beat the best so far.
     * Returns what became of each of them, in order.
     */
    List<Candidate> race(List<Candidate> all, Deadline deadline) {
        List<Candidate> guesses = contenders.apply(all);
        if (!guesses.isEmpty() && isLongAndValid(guesses.get(0))) {
            // The first steps on the whole would cost as much as refining it in windows.
            return guesses.stream()
                    .map(guess -> deadline.hasPassed() || covers(guess) ? guess : draft(guess, deadline))
                    .toList();
        }
        List<Candidate> sketches = new ArrayList<>(Parallel.map(guesses, guess -> {
            Refiner.Sketch sketch = new Refiner(query).sketch(guess.trajectory(), deadline);
            return new Candidate(sketch.trajectory(), guess.source(), sketch.cost());
        }));
        sketched.addAll(sketches);
        if (deadline.hasPassed()) {
            return sketches;
        }
        List<Candidate> waiting =
                new ArrayList<>(Candidate.distinct(sketches, query.body().reach()));
        while (!waiting.isEmpty() && !deadline.hasPassed()) {
            double lead = waiting.get(0).cost();
            List<Candidate> pair = waiting.stream()
                    .limit(2)
                    .filter(sketch -> sketch.cost() <= NEAR * lead && isPromising(sketch))
                    .toList();
            waiting.removeAll(pair.isEmpty() ? waiting.subList(0, 1).stream().toList() : pair);
            List<Candidate> results = draft(pair, deadline);
            for (int i = 0; i < pair.size(); i++) {
                int place = sketches.indexOf(pair.get(i));
                // A sketch may have strayed too far to come back, which its guess need not.
                sketches.set(
                        place, drafts.contains(results.get(i)) ? results.get(i) : draft(guesses.get(place), deadline));
            }
        }
        return sketches;
    }

    /** Offers valid routes as they are, in case time runs out, and races them. */
    void offerAndRace(List<Candidate> routes, Deadline deadline) {
        routes.forEach(route -> run.offer(route.trajectory(), route.source()));
        race(routes, deadline);
    }

    /** Races the program's best solution, and each other that goes a way not refined yet. */
    void raceSolutions(List<Trajectory> solutions, Deadline deadline) {
        run.stage("refining");
        List<Candidate> guesses = new ArrayList<>();
        for (Trajectory solution : solutions) {
            Candidate guess = Candidate.of(query, solution, Pipeline.NAME);
            if (guesses.isEmpty() || !covers(guess)) {
                guesses.add(guess);
            }
        }
        race(guesses, deadline);
    }

    /** Returns whether something that goes the same way as a guess has been refined already. */
    private boolean covers(Candidate guess) {
        return tried().stream().anyMatch(known -> known.sharesChannel(guess, query));
    }

    /** Returns what has been refined so far, in full or in part. */
    List<Candidate> tried() {
        return Stream.concat(drafts.stream(), sketched.stream()).toList();
    }

    /** Returns whether a sketch may end below the best draft, and is not just one of the drafts again. */
    private boolean isPromising(Candidate sketch) {
        return drafts.stream()
                .allMatch(draft -> sketch.cost()
                        < draft.cost() * (draft.resembles(sketch, query.body().reach()) ? SAME_WAY : NEAR));
    }

    private List<Candidate> draft(List<Candidate> guesses, Deadline deadline) {
        List<Optional<Candidate>> made = Parallel.map(
                guesses,
                guess -> drafted(guess, deadline)
                        .filter(draft -> run.offer(draft, guess.source()))
                        .map(draft -> Candidate.of(query, draft, guess.source())));
        made.forEach(draft -> draft.ifPresent(drafts::add));
        return IntStream.range(0, made.size())
                .mapToObj(i -> made.get(i).orElse(guesses.get(i)))
                .toList();
    }

    private Optional<Trajectory> drafted(Candidate guess, Deadline deadline) {
        return isLongAndValid(guess)
                ? Optional.of(inWindows(guess, DRAFT_PASSES, deadline))
                : new Refiner(query).draft(guess.trajectory(), deadline);
    }

    private boolean isLongAndValid(Candidate guess) {
        return WindowedRefinement.isLong(query, guess.trajectory()) && run.offer(guess.trajectory(), guess.source());
    }

    private Trajectory inWindows(Candidate guess, List<Refiner.Effort> passes, Deadline deadline) {
        return new WindowedRefinement(query, guess.trajectory())
                .refine(passes, run.leavingTimeToVerify(deadline), better -> run.offer(better, guess.source()));
    }

    /** Takes the best drafts to their optima, unless that has been done. */
    void finish(Deadline deadline) {
        if (deadline.hasPassed()) {
            return;
        }
        List<Candidate> best = Candidate.distinct(drafts, query.body().reach());
        List<Candidate> chosen = best.stream()
                .limit(MOST_FINISHED)
                .filter(draft -> draft.cost() <= NEAR_DRAFT * best.get(0).cost() && finished.add(draft))
                .toList();
        Parallel.map(
                chosen,
                draft -> WindowedRefinement.isLong(query, draft.trajectory())
                        ? Optional.of(inWindows(draft, FINISH_PASSES, deadline))
                        : new Refiner(query)
                                .finish(draft.trajectory(), deadline, better -> run.offer(better, draft.source())));
    }
}
