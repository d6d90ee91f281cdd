package dev.wend.planners.internal;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.ProgramReport;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.Costs;
import dev.wend.model.internal.Numbers;
import dev.wend.model.internal.Query;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One method's work on one query: what it is given, and the best verified trajectory so far. Trajectories and marks
 * are in the query's local frame.
 */
public final class Run {
    /** Without a time limit, this leaves room for start-up and output within ten seconds. */
    static final double DEFAULT_SECONDS = 7.5;

    private final Ledger ledger;
    private final String name;
    private final Deadline deadline;
    private final boolean firstOnly;
    private final SplittableRandom random;
    private @Nullable Trajectory best;
    private double bestCost = Double.POSITIVE_INFINITY;
    private Optional<Failure> failure = Optional.empty();

    /** Why there is no trajectory; the place is in world coordinates. */
    record Failure(Plan.Status status, String reason, Optional<Point> place) {}

    private Run(Ledger ledger, String name, Deadline deadline, boolean firstOnly, SplittableRandom random) {
        this.ledger = ledger;
        this.name = name;
        this.deadline = deadline;
        this.firstOnly = firstOnly;
        this.random = random;
    }

    /** Starts the clock, then prepares the world by asking for its workspace. */
    public static Run begin(String planner, Problem problem, PlanOptions options, Supplier<Workspace> workspace) {
        return begin(planner, problem, options, workspace, DEFAULT_SECONDS);
    }

    /** Does the same, with the seconds that the run has if the options give no time limit. */
    public static Run begin(
            String planner, Problem problem, PlanOptions options, Supplier<Workspace> workspace, double otherwise) {
        long began = System.nanoTime();
        Deadline deadline = deadline(options, otherwise);
        Ledger ledger = new Ledger(planner, problem, options, workspace.get(), began);
        return new Run(ledger, planner, deadline, false, new SplittableRandom(options.seed()));
    }

    /** Returns when a run with these options that begins now must end. */
    public static Deadline deadline(PlanOptions options) {
        return deadline(options, DEFAULT_SECONDS);
    }

    private static Deadline deadline(PlanOptions options, double otherwise) {
        double seconds = options.timeLimit()
                .map(limit -> limit.getSeconds() + limit.getNano() * 1e-9)
                .orElse(otherwise);
        return Deadline.in(seconds).orWhen(options.cancellation()).orWhen(Thread.currentThread()::isInterrupted);
    }

    /** Returns the reason of a run whose deadline passed after so many seconds without a trajectory. */
    public static String lateness(PlanOptions options, double seconds) {
        return options.cancellation().getAsBoolean() || Thread.currentThread().isInterrupted()
                ? "the run was cancelled before a trajectory was found"
                : "no trajectory was found in " + Numbers.text(seconds)
                        + " s, and none was ruled out; try a longer time limit";
    }

    /** Returns a run for a helper method, whose trajectories count for this plan too, under the helper's name. */
    public Run helper(String source, Deadline until, boolean stopAtFirst) {
        return new Run(ledger, source, until, stopAtFirst, random.split());
    }

    public Query query() {
        return ledger.query();
    }

    public PlanOptions options() {
        return ledger.options();
    }

    public Workspace workspace() {
        return ledger.workspace();
    }

    public Deadline deadline() {
        return deadline;
    }

    /** Returns this run's seeded generator, for the thread that does the run. */
    public SplittableRandom random() {
        return random;
    }

    /** Returns the seconds since the problem was in memory. */
    public double seconds() {
        return ledger.seconds();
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
        double cost = Costs.ranking(query().problem()).of(trajectory);
        if (!ledger.offer(trajectory, cost, source)) {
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
        return ledger.solved().isPresent();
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

    /** Records a proof that no trajectory exists, with the local position that it concerns. */
    public synchronized void proveInfeasible(String reason, double x, double y) {
        failure = Optional.of(new Failure(
                Plan.Status.INFEASIBLE, reason, Optional.of(query().scene().toWorld(x, y))));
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
        return new Plan.Unsolved(why.status, why.reason, why.place, ledger.report());
    }

    private Failure unexplained() {
        Optional<Point> place = failure.flatMap(Failure::place);
        String where = place.map(at -> " (the search was held up near " + Numbers.place(at.x(), at.y()) + ")")
                .orElse("");
        return deadline.hasPassed()
                ? new Failure(Plan.Status.TIMEOUT, lateness(options(), seconds()) + where, place)
                : new Failure(
                        Plan.Status.NOT_FOUND,
                        name + " found no trajectory, and ruled none out; try another seed or planner",
                        Optional.empty());
    }
}
