package dev.wend.planners.internal.flight;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.ProgramReport;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.FlightVerification;
import dev.wend.planners.internal.run.RunClock;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One planner's work on one flight. No trajectory enters without passing the verifier. For one thread. */
final class FlightRun {
    final PlanOptions options;
    final Deadline deadline;
    final FlightQuery query;
    final SplittableRandom random;

    private final RunClock clock;
    private final String planner;
    private final Consumer<FlightPlan.Solved> improved;
    private final FlightVerification verification;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Layer> layers = new ArrayList<>();
    private Optional<ProgramReport> program = Optional.empty();
    private List<FlightSample> programStates = List.of();
    private @Nullable FlightTrajectory best;
    private String source = "";
    private double firstSeconds;
    private Plan.Status failure = Plan.Status.NOT_FOUND;
    private String reason = "no trajectory was found, and none was ruled out; try another seed or planner";
    private Optional<Vector3> place = Optional.empty();

    FlightRun(String planner, Supplier<FlightQuery> query, PlanOptions options, Consumer<FlightPlan.Solved> improved) {
        this.planner = planner;
        this.options = options;
        this.improved = improved;
        clock = new RunClock(options);
        deadline = clock.deadline();
        this.query = query.get();
        random = new SplittableRandom(options.seed());
        verification = new FlightVerification(this.query);
    }

    double seconds() {
        return clock.seconds();
    }

    /** Verifies a trajectory and keeps it if it is the best so far. Returns whether it is valid. */
    boolean offer(FlightTrajectory trajectory, String from) {
        if (!verification.of(trajectory).isValid()) {
            return false;
        }
        if (trajectory.duration() < shortest()) {
            firstSeconds = best == null ? seconds() : firstSeconds;
            best = trajectory;
            source = from;
            improved.accept(new FlightPlan.Solved(trajectory, source, firstSeconds, report(), programStates));
        }
        return true;
    }

    /** Returns the duration of the best trajectory, or infinity. */
    double shortest() {
        return best == null ? Double.POSITIVE_INFINITY : best.duration();
    }

    /** Says why there is no trajectory. {@code INFEASIBLE} is for a proof alone. */
    void fail(Plan.Status status, String why, Optional<Vector3> where) {
        failure = status;
        reason = why;
        place = where;
    }

    void stage(String description) {
        options.listener().stage(description);
    }

    void note(String note) {
        notes.add(note);
    }

    /** Adds polylines, seen from above, to the picture if one is wanted. */
    void draw(String layer, Supplier<Stream<List<Vector3>>> lines) {
        if (options.layers()) {
            layers.add(new Layer(
                    layer,
                    lines.get()
                            .<Layer.Mark>map(line -> new Layer.Line(line.stream()
                                    .map(p -> new Point(p.x(), p.y()))
                                    .toList()))
                            .toList()));
        }
    }

    void report(ProgramReport report, List<FlightSample> states) {
        program = Optional.of(report);
        programStates = states;
    }

    FlightPlan finish() {
        if (best != null) {
            return new FlightPlan.Solved(best, source, firstSeconds, finalReport(Plan.Status.SOLVED), programStates);
        }
        if (failure != Plan.Status.INFEASIBLE && deadline.hasPassed()) {
            fail(Plan.Status.TIMEOUT, clock.lateness(), Optional.empty());
        }
        return new FlightPlan.Unsolved(failure, reason, place, finalReport(failure), programStates);
    }

    private Plan.Report finalReport(Plan.Status status) {
        return clock.finalReport(status, planner, program, notes, layers);
    }

    private Plan.Report report() {
        return new Plan.Report(planner, seconds(), program, List.copyOf(notes), layers);
    }
}
