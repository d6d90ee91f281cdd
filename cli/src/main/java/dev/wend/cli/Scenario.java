package dev.wend.cli;

import dev.wend.drivers.Run;
import dev.wend.explore.Exploration;
import dev.wend.formats.internal.plan.NumberTable;
import dev.wend.formats.internal.plan.PlanWriter;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.query.PlanDigest;
import dev.wend.report.internal.html.RunLog;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A problem that has been read, with all that the commands do differently on the ground and in the air.
 *
 * @param <P> what its plan files are read as
 */
sealed interface Scenario<P> permits GroundScenario, FlightScenario {
    /**
     * How to plan.
     *
     * @param planners gives the planner of a name, for the ground
     * @param queries indexes an airspace, or takes an index that was kept
     * @param flown hears of better flights, as the options' listener does of better trajectories
     */
    record PlanRequest(
            String planner,
            PlanOptions options,
            ReserveArguments reserve,
            Function<String, Planner> planners,
            Function<FlightProblem, FlightQuery> queries,
            Consumer<FlightPlan.Solved> flown) {}

    /**
     * A plan, with the makers of its files. The pictures take their title.
     *
     * @param samples has no rows without a trajectory, so that an earlier run's table is not taken for this one's
     */
    record PlanDocuments(
            PlanDigest digest,
            PlanWriter.Contents fields,
            Supplier<NumberTable> samples,
            UnaryOperator<String> svg,
            UnaryOperator<String> html) {}

    /**
     * A closed-loop run, as its files take it.
     *
     * @param ending its cause and reason; it need not have the steps
     * @param maxPositionError in metres
     * @param maxHeadingError in radians, if the robot has a heading
     */
    record RunRecord(
            Run ending,
            double maxPositionError,
            OptionalDouble maxHeadingError,
            NumberTable steps,
            Supplier<RunLog> log) {}

    boolean flies();

    /** Throws {@link UsageException} if the request names something that does not exist for this robot. */
    PlanDocuments plan(PlanRequest request);

    P readPlan(Path file);

    Verdict verify(P plan);

    /** Returns the duration and the length of a valid plan, for people. */
    String summary(P plan);

    /**
     * Checks the options and returns the run, which connects and drives only when it is asked for.
     *
     * @param refusal why the plan may not be driven, if it is invalid; that is then the whole run
     */
    Supplier<RunRecord> drive(
            P plan, Optional<String> refusal, DriverArguments robot, TrackingArguments tracking, Context context);

    Exploration<RunRecord> explore(
            ExploreArguments exploring, DriverArguments robot, TrackingArguments tracking, Context context);
}
