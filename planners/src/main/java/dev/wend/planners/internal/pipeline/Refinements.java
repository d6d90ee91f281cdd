package dev.wend.planners.internal.pipeline;

import dev.wend.model.Deadline;
import dev.wend.model.internal.Query;
import dev.wend.planners.internal.Run;
import dev.wend.planners.internal.refine.Refiner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Refines a run's candidates, on both cores, and offers it each result. The outcome does not depend on their order. */
final class Refinements {
    /** A draft this much dearer than the best may still finish ahead of it. */
    private static final double NEAR = 1.01;

    private static final int MOST_FINISHED = 2;

    private final Run run;
    private final Query query;
    private final List<Candidate> drafts = new ArrayList<>();
    private final Set<Candidate> finished = new HashSet<>();

    Refinements(Run run) {
        this.run = run;
        query = run.query();
    }

    /** Refines each guess roughly. Returns the drafts in the same order; a guess that fails has none. */
    List<Optional<Candidate>> draft(List<Candidate> guesses, Deadline deadline) {
        List<Optional<Candidate>> made = Parallel.map(
                guesses,
                guess -> new Refiner(query)
                        .draft(guess.trajectory(), deadline)
                        .filter(draft -> run.offer(draft, guess.source()))
                        .map(draft -> Candidate.of(query, draft, guess.source())));
        made.forEach(draft -> draft.ifPresent(drafts::add));
        return made;
    }

    /** Takes the best drafts to their optima, unless that has been done. */
    void finish(Deadline deadline) {
        List<Candidate> best = Candidate.distinct(drafts, query.body().reach());
        List<Candidate> chosen = best.stream()
                .limit(MOST_FINISHED)
                .filter(draft -> draft.cost() <= NEAR * best.get(0).cost() && finished.add(draft))
                .toList();
        Parallel.map(
                chosen,
                draft -> new Refiner(query)
                        .finish(draft.trajectory(), deadline, better -> run.offer(better, draft.source())));
    }
}
