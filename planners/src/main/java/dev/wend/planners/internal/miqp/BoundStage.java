package dev.wend.planners.internal.miqp;

import dev.wend.decomposition.internal.bound.TravelBound;
import dev.wend.model.Deadline;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import java.util.List;

/**
 * Keeps a run's {@link TravelBound}, puts it into the plan, and says which work could still gain anything. It is for one
 * thread at a time, and is tightened only while no other offers trajectories, so that its result does not depend on theirs.
 */
public final class BoundStage {
    /** A gap of this share is nothing to gain: refinement's own margins cost as much. */
    private static final double NEGLIGIBLE = 1e-3;

    /** A route must promise to gain this share to be refined. */
    private static final double WORTH_REFINING = 2e-4;

    /** The bound's units of work: for a first look, for a plan, and at most for finding the shortest route on a large map. */
    private static final long GLANCE = 2000;

    private static final long USUAL = 60_000;
    private static final long FIRST_ROUTE = 1_000_000;

    /** With time to spare the work grows fourfold, to about this, until twice in a row that closes less than a share of the gap. */
    private static final double MOST_WORK = 5e7;

    /** Nor does it go on beyond this much for each second of the time limit, which takes about a fifth of it. */
    private static final double WORK_PER_SECOND = 500_000;

    private static final double NOTABLE = 0.05;

    /** A trace has so many poses for each reach of its length, and a few besides. */
    private static final int POSES_PER_REACH = 4;

    private static final int FEWEST_POSES = 40;

    private final PlanningRun run;
    private final Query query;
    private final TravelBound bound;

    /** What the best trajectory took when it was last looked at, without its penalties and with them. */
    private double best = Double.POSITIVE_INFINITY;

    private double cost = Double.POSITIVE_INFINITY;
    private double tightenedFor = Double.POSITIVE_INFINITY;
    private long budget;

    BoundStage(PlanningRun run) {
        this.run = run;
        query = run.whole();
        bound = new TravelBound(query);
        publish();
    }

    /** Returns the report with the bound of a problem that the plan solves, but was not made for. */
    public static Plan.Report bounded(Problem problem, Plan.Solved plan) {
        PlanningRun run = PlanningRun.begin(
                Pipeline.NAME, problem, PlanOptions.defaults(), () -> new WorldCache(problem.world()));
        BoundStage stage = new BoundStage(run);
        run.offer(run.query().toLocal(plan.trajectory()));
        stage.tighten(run.deadline());
        Plan.Report own = run.finish().report();
        return plan.report().withBounds(own.durationBound(), own.lengthBound());
    }

    /** Does the little work that settles a trip on which nothing is in the way. */
    void glance(Deadline deadline) {
        if (look()) {
            raise(bound.work() + GLANCE, deadline);
        }
    }

    /** Does the work that every plan gets, unless it was done for one as good, and lists the routes that could still win. */
    void tighten(Deadline deadline) {
        if (look() && cost < (1 - NEGLIGIBLE) * tightenedFor) {
            tightenedFor = cost;
            boolean rising = true;
            while (rising && !bound.hasRoute() && bound.work() < FIRST_ROUTE) {
                rising = raise(bound.work() + GLANCE, deadline);
            }
            budget = bound.work() + USUAL;
            if (raise(budget, deadline)) {
                bound.listRivals(budget + USUAL / 2, deadline);
            }
        }
    }

    /** Goes on for as long as that gains anything notable. */
    void tightenPatiently(Deadline deadline) {
        tighten(deadline);
        long most = (long) Math.min(
                MOST_WORK,
                WORK_PER_SECOND * run.options().timeLimit().orElseThrow().toMillis() / 1000);
        for (int idle = 0; idle < 2 && budget > 0 && budget < most; ) {
            double before = bound.value();
            budget = Math.min(4 * budget, most);
            if (!raise(budget, deadline)) {
                break;
            }
            boolean notable = bound.value() - before > Math.max(NOTABLE * (best - before), NEGLIGIBLE * best);
            idle = notable || !bound.hasRoute() ? 0 : idle + 1;
        }
        if (budget > 0 && !isSettled()) {
            bound.listRivals(bound.work() + budget / 2, deadline);
        }
    }

    /** Returns whether the user asked to stop within a share of the bound, and the best trajectory is. */
    boolean isWithin() {
        return run.options().stopWithin().isPresent() && look() && bound.value() >= target();
    }

    /** Returns whether no trajectory can be notably better than the best. */
    boolean isSettled() {
        return isWithin() || (look() && bound.value() >= (1 - NEGLIGIBLE) * cost);
    }

    /** Returns the guesses but those that are shown to take a route on which nothing beats the best trajectory. */
    List<Candidate> contenders(List<Candidate> guesses) {
        if (!look() || !query.equals(run.query())) {
            return guesses;
        }
        return guesses.stream()
                .filter(guess -> bound.mayBeat(trace(guess), (1 - WORTH_REFINING) * cost))
                .toList();
    }

    /** Returns the corners of each route that could win, and that none of the candidates takes. */
    List<List<Pose>> untried(List<Candidate> tried) {
        return look() && query.equals(run.query())
                ? bound.untried(tried.stream().map(this::trace).toList(), (1 - NEGLIGIBLE) * cost)
                : List.of();
    }

    private List<Pose> trace(Candidate candidate) {
        Trajectory way = candidate.trajectory();
        return Trajectories.poses(
                way,
                FEWEST_POSES
                        + (int) (POSES_PER_REACH * way.length() / query.body().reach()));
    }

    /** Takes note of the run's best trajectory, and returns whether there is one. */
    private boolean look() {
        run.bestOfAll().ifPresent(trajectory -> {
            CostWeights weights = CostWeights.of(query.problem());
            double penalties = new CostWeights(0, 0, weights.reverse(), weights.turning()).of(trajectory);
            boolean timed = query.problem().objective().kind() == Objective.Kind.TIME;
            best = timed ? trajectory.duration() : trajectory.length();
            cost = best + penalties * (timed ? 1 : query.robot().speed().magnitude());
            bound.beat(cost);
        });
        return Double.isFinite(best);
    }

    private double target() {
        return (1 - run.options().stopWithin().orElse(NEGLIGIBLE / 10)) * best;
    }

    /** Returns whether more work could raise it further, and that is wanted. */
    private boolean raise(long work, Deadline deadline) {
        boolean rising = bound.tighten(target(), work, deadline);
        publish();
        return rising && bound.value() < target() && bound.work() >= work;
    }

    private void publish() {
        run.prove(query.problem().objective().kind(), bound.value());
    }
}
