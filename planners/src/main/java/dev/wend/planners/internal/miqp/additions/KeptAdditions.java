package dev.wend.planners.internal.miqp.additions;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.miqp.program.Guesses;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.refinement.internal.Refiner;
import dev.wend.refinement.internal.Timetable;
import java.util.Optional;

/**
 * Offers a run the trajectories that keep a user's additions. Added constraints leave the problem's objective as it is, so
 * the best of these wins: the trajectory that is best without them, the program's solution, and either one timed anew.
 * An added cost acts only through the program's solution, which is then followed in time.
 */
public final class KeptAdditions {

    private final PlanningRun run;
    private final Query query;
    private final Additions additions;
    private boolean unhindered;

    public KeptAdditions(PlanningRun run, Additions additions) {
        this.run = run;
        this.additions = additions;
        query = run.query();
    }

    /** Tries the trajectory that is best without the additions, as it is and then timed anew. */
    public void tryUnconstrained(Trajectory best, String source, Deadline deadline) {
        if (additions.concernOnlyTheMotion()) {
            PathSchedule schedule = new PathSchedule(query, additions, best, true);
            unhindered = schedule.isKeptAsItIs(deadline) && run.offer(best, source);
            if (!unhindered) {
                retime(schedule, source, deadline);
            }
        }
    }

    /** Returns whether the additions have been found to bind nothing. */
    public boolean isUnhindered() {
        return unhindered;
    }

    /** Tries a solution of the program, and its path timed anew unless that may change the user's own variables. */
    public void trySolution(double[] values, boolean retimes, String source) {
        if (unhindered) {
            return;
        }
        Encoding encoding = additions.encoding();
        Assignment assignment = encoding.decode(values);
        Trajectory guess = Guesses.guess(query, encoding.staged(), assignment, true);
        Timetable timetable = additions.timetable(values);
        Refiner refiner = new Refiner(query);
        Optional<Trajectory> kept =
                additions.haveCosts() ? Optional.empty() : refiner.keep(guess, timetable, run.deadline());
        if (kept.isEmpty()) {
            kept = refiner.follow(guess, timetable, encoding.staged().states(assignment), run.deadline());
        }
        kept.ifPresent(trajectory -> run.offer(trajectory, source));
        if (additions.haveCosts()) {
            run.note("an added cost acts through the program's solution, so the trajectory follows that in time");
        } else if (retimes
                && additions.concernOnlyTheMotion()
                && (kept.isEmpty() || !additions.ownVariables().isEmpty())) {
            retime(new PathSchedule(query, additions, kept.orElse(guess), false), source, run.deadline());
        }
    }

    private void retime(PathSchedule schedule, String source, Deadline deadline) {
        schedule.solve(deadline)
                .flatMap(timed -> new Refiner(query).keep(timed.guess(), timed.timetable(), deadline))
                .ifPresent(trajectory -> run.offer(trajectory, source));
    }
}
