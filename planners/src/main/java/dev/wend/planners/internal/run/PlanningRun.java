package dev.wend.planners.internal.run;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.ProgramReport;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One method's work on one query: what it is given, and the best verified trajectory so far. Trajectories and marks
 * are in the query's local frame.
 */
public final class PlanningRun {

    private final Incumbents ledger;
    private final Query query;

    /** What the robot drives before the query's start; empty unless this run began {@link #after} something. */
    private final List<Trajectory> before;

    private final String name;
    private final Deadline deadline;
    private final boolean firstOnly;
    private final SplittableRandom random;
    private @Nullable Trajectory best;
    private double bestCost = Double.POSITIVE_INFINITY;
    private Optional<Failure> failure = Optional.empty();

    /** Why there is no trajectory; the place is in world coordinates. */
    record Failure(Plan.Status status, String reason, Optional<Point> place) {}

    private PlanningRun(
            Incumbents ledger,
            Query query,
            List<Trajectory> before,
            String name,
            Deadline deadline,
            boolean firstOnly,
            SplittableRandom random) {
        this.ledger = ledger;
        this.query = query;
        this.before = before;
        this.name = name;
        this.deadline = deadline;
        this.firstOnly = firstOnly;
        this.random = random;
    }

    /** Starts the clock, then prepares the world by asking for its workspace. */
    public static PlanningRun begin(
            String planner, Problem problem, PlanOptions options, Supplier<WorldCache> workspace) {
        return begin(planner, problem, options, workspace, RunClock.DEFAULT_SECONDS);
    }

    /** Does the same, with the seconds that the run has if the options give no time limit. */
    public static PlanningRun begin(
            String planner, Problem problem, PlanOptions options, Supplier<WorldCache> workspace, double otherwise) {
        RunClock clock = new RunClock(options, otherwise);
        Incumbents ledger = new Incumbents(planner, problem, options, workspace.get(), clock);
        return new PlanningRun(
                ledger,
                ledger.query(),
                List.of(),
                planner,
                clock.deadline(),
                false,
                new SplittableRandom(options.seed()));
    }

    /** Returns a run for a helper method, whose trajectories count for this plan too, under the helper's name. */
    public PlanningRun helper(String source, Deadline until, boolean stopAtFirst) {
        return new PlanningRun(ledger, query, before, source, until, stopAtFirst, random.split());
    }

    /**
     * Returns a run for the rest of the problem, once the robot has driven a lead-in from the start. What is offered to it
     * is verified and kept with the lead-in in front.
     */
    public PlanningRun after(Trajectory leadIn) {
        Sample end = query.toWorld(leadIn).end();
        Query rest = Query.of(query.problem().withStart(Start.from(end)), query.scene());
        return new PlanningRun(ledger, rest, with(leadIn), name, deadline, firstOnly, random.split());
    }

    private List<Trajectory> with(Trajectory next) {
        return Stream.concat(before.stream(), Stream.of(next)).toList();
    }

    public Query query() {
        return query;
    }

    public PlanOptions options() {
        return ledger.options();
    }

    public WorldCache workspace() {
        return ledger.workspace();
    }

    public Deadline deadline() {
        return deadline;
    }

    /** Returns the deadline of a stage that may take a share of the time that is left. */
    public Deadline share(double share) {
        return deadline.within(share * deadline.remainingSeconds());
    }

    /** Returns this run's seeded generator, for the thread that does the run. */
    public SplittableRandom random() {
        return random;
    }

    /** Returns the seconds since the problem was in memory. */
    public double seconds() {
        return ledger.clock().seconds();
    }

    /** Returns an earlier deadline, which leaves time to verify a trajectory like the last one. */
    public Deadline leavingTimeToVerify(Deadline until) {
        return until.within(until.remainingSeconds() - ledger.verifyingSeconds());
    }

    /** Returns whether only a first trajectory is wanted, as from a warm start. */
    public boolean wantsFirstOnly() {
        return firstOnly;
    }

    /** Returns whether time is up, or the only trajectory that was wanted is there. */
    public boolean isOver() {
        return deadline.hasPassed() || (firstOnly && best().isPresent());
    }

    /** Verifies a trajectory and keeps it if it is the best so far. Returns whether it is valid. */
    public boolean offer(Trajectory trajectory) {
        return offer(trajectory, name);
    }

    /** The same, for a trajectory that stems from another stage. */
    public synchronized boolean offer(Trajectory trajectory, String source) {
        double cost = CostWeights.ranking(query().problem()).of(trajectory);
        if (!ledger.offer(before.isEmpty() ? trajectory : Trajectories.joined(with(trajectory)), source)) {
            return false;
        }
        if (cost < bestCost) {
            best = trajectory;
            bestCost = cost;
        }
        return true;
    }

    /** Returns the best valid trajectory offered to this very run. */
    public synchronized Optional<Trajectory> best() {
        return Optional.ofNullable(best);
    }

    /** Returns whether this run or any related one has a verified trajectory. */
    public boolean isSolved() {
        return ledger.isSolved();
    }

    /** Returns the stage that the best trajectory of this run or any related one stems from, or empty text. */
    public String source() {
        return ledger.source();
    }

    /** Says in plain words why the method stops without a trajectory, and what to try next. */
    public synchronized void giveUp(String reason) {
        failure = Optional.of(new Failure(Plan.Status.NOT_FOUND, reason, Optional.empty()));
    }

    /** Does the same, with the local position where the trouble is. */
    public synchronized void giveUp(String reason, double x, double y) {
        failure = Optional.of(new Failure(
                Plan.Status.NOT_FOUND, reason, Optional.of(query().scene().toWorld(x, y))));
    }

    /** Records a proof that no trajectory exists, with the local position that it concerns. After a lead-in it is none. */
    public synchronized void proveInfeasible(String reason, double x, double y) {
        failure = Optional.of(new Failure(
                before.isEmpty() ? Plan.Status.INFEASIBLE : Plan.Status.NOT_FOUND,
                reason,
                Optional.of(query().scene().toWorld(x, y))));
    }

    /** Tells the listener what the planner turns to. */
    public void stage(String description) {
        ledger.stage(description);
    }

    /** Adds something that the user should know to the plan. */
    public void note(String note) {
        ledger.note(note);
    }

    /** Adds marks to the named layer of the picture; the supplier is asked only if a picture is wanted. */
    public void draw(String layer, Supplier<List<Layer.Mark>> marks) {
        if (options().layers()) {
            ledger.draw(layer, marks.get());
        }
    }

    /** Adds the program's answer, in world coordinates, to the plan. */
    public void report(ProgramReport program) {
        ledger.report(program);
    }

    /** Returns the plan as it stands. */
    public synchronized Plan finish() {
        Optional<Plan.Solved> solved = ledger.solved();
        if (solved.isPresent()) {
            return solved.get();
        }
        Failure why = failure.filter(known -> known.status == Plan.Status.INFEASIBLE || !deadline.hasPassed())
                .orElseGet(this::unexplained);
        return new Plan.Unsolved(why.status, why.reason, why.place, ledger.finalReport(why.status));
    }

    private Failure unexplained() {
        Optional<Point> place = failure.flatMap(Failure::place);
        String where = place.map(at -> " (the search was held up near " + Numbers.place(at.x(), at.y()) + ")")
                .orElse("");
        return deadline.hasPassed()
                ? new Failure(Plan.Status.TIMEOUT, ledger.clock().lateness() + where, place)
                : new Failure(
                        Plan.Status.NOT_FOUND,
                        name + " found no trajectory, and ruled none out; try another seed or planner",
                        Optional.empty());
    }
}
