package dev.wend.cli;

import dev.wend.drivers.Reserve;
import dev.wend.model.Plan;
import dev.wend.model.Problem;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.internal.flight.FlightBound;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.PlanDigest;
import dev.wend.planners.internal.miqp.BoundStage;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which planning leaves something for the tracker. */
final class ReserveArguments {
    /** In metres: a smaller lack of clearance is not worth a note. */
    private static final double ROUNDING = 1e-6;

    @Option(
            names = "--reserve",
            arity = "0..1",
            fallbackValue = "0.25",
            paramLabel = "SHARE",
            description = "Leave a share of the limits (default: 0.25) and some clearance for the tracker.")
    private @Nullable Double share;

    @Option(
            names = "--reserve-clearance",
            paramLabel = "METRES",
            description = "The clearance to leave (default with --reserve: 0.05, or more for a long robot).")
    private @Nullable Double clearance;

    boolean isGiven() {
        return share != null || clearance != null;
    }

    /** Plans the problem less the reserve, and says so in the plan. */
    Plan plan(Problem problem, Function<Problem, Plan> planner) {
        if (!isGiven()) {
            return planner.apply(problem);
        }
        Problem narrowed = reserve().apply(problem);
        Plan plan = amendment(narrowed.robot().clearance() - problem.robot().clearance())
                .applyTo(planner.apply(narrowed));
        // A bound on the narrower problem does not hold for the user's.
        return plan instanceof Plan.Solved solved
                        && PlanDigest.of(plan).guarantee().isPresent()
                ? new Plan.Solved(
                        solved.trajectory(),
                        solved.source(),
                        solved.firstSeconds(),
                        BoundStage.bounded(problem, solved))
                : plan;
    }

    /** The same for a quadrotor. */
    FlightPlan fly(FlightProblem problem, Function<FlightProblem, FlightPlan> planner) {
        if (!isGiven()) {
            return planner.apply(problem);
        }
        FlightProblem narrowed = reserve().apply(problem);
        FlightPlan plan = amendment(
                        narrowed.robot().clearance() - problem.robot().clearance())
                .applyTo(planner.apply(narrowed));
        if (plan instanceof FlightPlan.Solved solved
                && plan.report().durationBound().isPresent()) {
            Plan.Report report = plan.report()
                    .withBounds(OptionalDouble.of(FlightBound.of(FlightQuery.of(problem))), OptionalDouble.empty());
            return new FlightPlan.Solved(
                    solved.trajectory(), solved.source(), solved.firstSeconds(), report, solved.programStates());
        }
        return plan;
    }

    private Reserve reserve() {
        double part = Objects.requireNonNullElse(share, 0.0);
        Double metres = clearance;
        return UsageException.check(() -> metres == null
                ? new Reserve(part, Reserve.DEFAULT.clearance(), Reserve.DEFAULT.heading())
                : new Reserve(part, metres));
    }

    /** @param room the clearance that could be added, in metres */
    private PlanAmendment amendment(double room) {
        String kept =
                Numbers.text(100 * reserve().share()) + "% of the limits and " + Numbers.text(room) + " m of clearance";
        String shortfall =
                room < reserve().clearance() - ROUNDING ? "; the start or the goal has no room for more" : "";
        return new PlanAmendment(
                List.of(kept + " are reserved for the tracker" + shortfall), "with " + kept + " reserved, ");
    }
}
