package dev.wend.planners.internal.run;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.ProgramReport;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run of any planner has, on the ground or in the air: a deadline, a seeded generator, the incumbent (the best
 * trajectory so far, which must pass the verifier), the report, and the reason for a failure. Runs that are derived
 * from one another share the incumbent and the report, and may be on different threads.
 *
 * @param <T> a trajectory
 * @param <P> a position
 */
public abstract class AnytimeRun<T, P> {
    private final Shared<T> shared;
    private final Deadline deadline;
    private final SplittableRandom random;
    private @Nullable Failure<P> failure;

    /** The incumbent, the stage that it stems from, and when the run had its first trajectory. */
    record Best<T>(T trajectory, double cost, String source, double firstSeconds) {}

    /** Why there is no trajectory; the place is in world coordinates. */
    record Failure<P>(Plan.Status status, String reason, Optional<P> place) {}

    /** What related runs share. It is its own lock, so the listener is called by one thread at a time. */
    private static final class Shared<T> {
        final String planner;
        final PlanOptions options;
        final RunClock clock;
        final Set<String> notes = new LinkedHashSet<>();
        final Map<String, List<Layer.Mark>> layers = new LinkedHashMap<>();
        Optional<ProgramReport> program = Optional.empty();
        Optional<Best<T>> best = Optional.empty();
        Optional<T> lastValid = Optional.empty();
        Optional<Objective.Kind> bounded = Optional.empty();
        double bound;
        double verifyingSeconds;

        Shared(String planner, PlanOptions options, double defaultSeconds) {
            this.planner = planner;
            this.options = options;
            clock = new RunClock(options, defaultSeconds);
        }

        List<Layer> drawn() {
            return layers.entrySet().stream()
                    .map(it -> new Layer(it.getKey(), it.getValue()))
                    .toList();
        }
    }

    /** Starts the clock, which gives {@code defaultSeconds} if the options have no time limit. */
    AnytimeRun(String planner, PlanOptions options, double defaultSeconds) {
        shared = new Shared<>(planner, options, defaultSeconds);
        deadline = shared.clock.deadline();
        random = new SplittableRandom(options.seed());
    }

    /** Derives a run, with a generator split from the parent's. */
    AnytimeRun(AnytimeRun<T, P> parent, Deadline deadline) {
        shared = parent.shared;
        this.deadline = deadline;
        random = parent.random.split();
    }

    abstract boolean isValid(T trajectory);

    abstract double cost(T trajectory);

    /** Returns a trajectory's duration, or its length. */
    abstract double measure(T trajectory, Objective.Kind kind);

    /** Tells the caller of a new incumbent. */
    abstract void improved(Best<T> incumbent, Plan.Report report);

    public PlanOptions options() {
        return shared.options;
    }

    public Deadline deadline() {
        return deadline;
    }

    /** Returns the deadline of a stage that may take a share of the time that is left. */
    public Deadline share(double share) {
        return deadline.within(share * deadline.remainingSeconds());
    }

    /** Returns an earlier deadline, which leaves time to verify a trajectory like the last one. */
    public Deadline leavingTimeToVerify(Deadline until) {
        synchronized (shared) {
            return until.within(until.remainingSeconds() - shared.verifyingSeconds);
        }
    }

    /** Returns this run's seeded generator, for the thread that does the run. */
    public SplittableRandom random() {
        return random;
    }

    /** Returns the seconds since the problem was in memory. */
    public double seconds() {
        return shared.clock.seconds();
    }

    /** Verifies a trajectory from the named stage and keeps it if it is the best so far. Returns whether it is valid. */
    public boolean offer(T trajectory, String source) {
        synchronized (shared) {
            if (shared.lastValid.equals(Optional.of(trajectory))) {
                return true;
            }
            double began = seconds();
            if (!isValid(trajectory)) {
                return false;
            }
            shared.lastValid = Optional.of(trajectory);
            shared.verifyingSeconds = seconds() - began;
            double cost = cost(trajectory);
            if (cost < incumbentCost()) {
                keep(trajectory, cost, source);
            }
            return true;
        }
    }

    /** Verifies a trajectory and makes it the incumbent, whatever it costs. Returns whether it is valid. */
    boolean replaceIncumbent(T trajectory, String source) {
        synchronized (shared) {
            boolean valid = isValid(trajectory);
            if (valid) {
                keep(trajectory, cost(trajectory), source);
            }
            return valid;
        }
    }

    private void keep(T trajectory, double cost, String source) {
        double firstSeconds = shared.best.map(Best::firstSeconds).orElse(seconds());
        Best<T> best = new Best<>(trajectory, cost, source, firstSeconds);
        shared.best = Optional.of(best);
        List<String> notes = List.copyOf(shared.notes);
        improved(best, bounded(new Plan.Report(shared.planner, seconds(), shared.program, notes, shared.drawn())));
    }

    Optional<Best<T>> incumbent() {
        synchronized (shared) {
            return shared.best;
        }
    }

    /** Returns the cost of the best trajectory of this run or any related one, or infinity. */
    public double incumbentCost() {
        return incumbent().map(Best::cost).orElse(Double.POSITIVE_INFINITY);
    }

    /** Says why there is no trajectory, at a place in the world. {@code INFEASIBLE} is for a proof alone. */
    public synchronized void fail(Plan.Status status, String reason, Optional<P> place) {
        failure = new Failure<>(status, reason, place);
    }

    /** Takes over the failure of a derived run, if it has given one. */
    void failLike(AnytimeRun<T, P> derived) {
        Failure<P> given = derived.failure;
        if (given != null) {
            fail(given.status, given.reason, given.place);
        }
    }

    /** Says in plain words why the method stops without a trajectory, and what to try next. */
    public void giveUp(String reason) {
        fail(Plan.Status.NOT_FOUND, reason, Optional.empty());
    }

    /** Returns the failure that was given, or else {@code otherwise}. After the deadline, all but a proof is a timeout. */
    synchronized Failure<P> failure(String otherwise) {
        Failure<P> known =
                failure != null ? failure : new Failure<>(Plan.Status.NOT_FOUND, otherwise, Optional.empty());
        return known.status == Plan.Status.INFEASIBLE || !deadline.hasPassed()
                ? known
                : new Failure<>(Plan.Status.TIMEOUT, shared.clock.lateness(), known.place);
    }

    /** Tells the listener what the planner turns to. */
    public void stage(String description) {
        synchronized (shared) {
            options().listener().stage(description);
        }
    }

    /** Adds something that the user should know to the plan. */
    public void note(String note) {
        synchronized (shared) {
            shared.notes.add(note);
        }
    }

    /** Adds the program's answer, in world coordinates, to the plan. */
    public void report(ProgramReport program) {
        synchronized (shared) {
            shared.program = Optional.of(program);
        }
    }

    /** Adds to the plan a duration, or a length, that no trajectory beats. The highest one stays. */
    public void prove(Objective.Kind kind, double bound) {
        synchronized (shared) {
            shared.bounded = Optional.of(kind);
            shared.bound = Math.max(shared.bound, bound);
        }
    }

    /** The verifier forgives a little sliding, which the exact kinematics do not, so the bound is held to the trajectory. */
    private Plan.Report bounded(Plan.Report report) {
        if (shared.bounded.isEmpty() || shared.best.isEmpty()) {
            return report;
        }
        Objective.Kind kind = shared.bounded.get();
        OptionalDouble bound = OptionalDouble.of(Math.min(shared.bound, measure(shared.best.get().trajectory, kind)));
        return kind == Objective.Kind.TIME
                ? report.withBounds(bound, OptionalDouble.empty())
                : report.withBounds(OptionalDouble.empty(), bound);
    }

    /** Adds marks in world coordinates to the named layer; the supplier is asked only if a picture is wanted. */
    void drawInWorld(String layer, Supplier<Stream<Layer.Mark>> marks) {
        if (options().layers()) {
            List<Layer.Mark> added = marks.get().toList();
            synchronized (shared) {
                shared.layers.computeIfAbsent(layer, name -> new ArrayList<>()).addAll(added);
            }
        }
    }

    private void noteUnlessWithin(double share, T best) {
        if (shared.bounded.isEmpty()) {
            note(shared.planner + " has no bound to stop within; the default planner has one");
        } else if (shared.bound < (1 - share) * measure(best, shared.bounded.get())) {
            note("the trajectory is not proved to be within " + Numbers.text(100 * share) + "% of the best possible"
                    + (options().timeLimit().isEmpty() ? "; a time limit lets the bound tighten further" : ""));
        }
    }

    Plan.Report finalReport(Plan.Status status) {
        synchronized (shared) {
            options()
                    .stopWithin()
                    .ifPresent(share -> shared.best.ifPresent(best -> noteUnlessWithin(share, best.trajectory)));
            return bounded(
                    shared.clock.finalReport(status, shared.planner, shared.program, shared.notes, shared.drawn()));
        }
    }
}
