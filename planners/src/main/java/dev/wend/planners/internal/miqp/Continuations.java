package dev.wend.planners.internal.miqp;

import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The routes that need no search, since they go on with what the robot is doing. */
final class Continuations {
    private Continuations() {}

    /** Offers the run what the previous plan and the direct approach give, and returns those routes, refined. */
    static List<Candidate> find(PlanningRun run, Refinements refinements, boolean direct) {
        List<Candidate> routes = new ArrayList<>();
        run.options()
                .previous()
                .flatMap(previous -> resume(run, refinements, previous))
                .ifPresent(routes::add);
        if (direct && routes.isEmpty()) {
            DirectApproach.guess(run.query())
                    .flatMap(guess -> refine(run, refinements, guess, DirectApproach.SOURCE))
                    .ifPresent(routes::add);
        }
        return routes;
    }

    private static Optional<Candidate> resume(PlanningRun run, Refinements refinements, Trajectory trajectory) {
        Query query = run.query();
        if (trajectory.drive().getClass() != query.robot().drive().getClass()) {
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
                    : refine(run, refinements, rest.trajectory(), rest.source());
        }
        if (route.isEmpty()) {
            run.note("the previous plan was not used: " + refusal.orElse("no trajectory near it solves this problem"));
        }
        return route;
    }

    private static Optional<Candidate> refine(
            PlanningRun run, Refinements refinements, Trajectory guess, String source) {
        return refinements.tryDraft(Candidate.of(run.query(), guess, source), Pipeline.share(run, 0.4));
    }
}
