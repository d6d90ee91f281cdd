package dev.wend.planners.internal.run;

import dev.wend.model.Layer;
import dev.wend.model.Objective;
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
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One planner's work on one flight, whose cost is its duration. For one thread. */
public final class FlightPlanningRun extends AnytimeRun<FlightTrajectory, Vector3> {
    private final FlightQuery query;
    private final Consumer<FlightPlan.Solved> listener;
    private List<FlightSample> programStates = List.of();

    /** Starts the clock, then asks for the query. The listener receives each new incumbent. */
    public FlightPlanningRun(
            String planner, Supplier<FlightQuery> query, PlanOptions options, Consumer<FlightPlan.Solved> listener) {
        super(planner, options, RunClock.DEFAULT_SECONDS);
        this.query = query.get();
        this.listener = listener;
    }

    public FlightQuery query() {
        return query;
    }

    /** Adds polylines, seen from above, to the picture if one is wanted. */
    public void draw(String layer, Supplier<Stream<List<Vector3>>> lines) {
        drawInWorld(layer, () -> lines.get().map(FlightPlanningRun::fromAbove));
    }

    private static Layer.Mark fromAbove(List<Vector3> line) {
        return new Layer.Line(line.stream().map(p -> new Point(p.x(), p.y())).toList());
    }

    /** Adds the program's answer and its states to the plan. */
    public void report(ProgramReport program, List<FlightSample> states) {
        report(program);
        programStates = states;
    }

    /** Returns the plan as it stands. */
    public FlightPlan finish() {
        Optional<Best<FlightTrajectory>> incumbent = incumbent();
        if (incumbent.isPresent()) {
            return solved(incumbent.get(), finalReport(Plan.Status.SOLVED));
        }
        Failure<Vector3> why = failure("no trajectory was found, and none was ruled out; try another seed or planner");
        Optional<Vector3> place = why.status() == Plan.Status.TIMEOUT ? Optional.empty() : why.place();
        return new FlightPlan.Unsolved(why.status(), why.reason(), place, finalReport(why.status()), programStates);
    }

    @Override
    boolean isValid(FlightTrajectory trajectory) {
        return new FlightVerification(query).of(trajectory).isValid();
    }

    @Override
    double cost(FlightTrajectory trajectory) {
        return trajectory.duration();
    }

    @Override
    double measure(FlightTrajectory trajectory, Objective.Kind kind) {
        return kind == Objective.Kind.TIME ? trajectory.duration() : trajectory.length();
    }

    @Override
    void improved(Best<FlightTrajectory> incumbent, Plan.Report report) {
        listener.accept(solved(incumbent, report));
    }

    private FlightPlan.Solved solved(Best<FlightTrajectory> found, Plan.Report report) {
        return new FlightPlan.Solved(found.trajectory(), found.source(), found.firstSeconds(), report, programStates);
    }
}
