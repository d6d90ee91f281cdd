package dev.wend.cli;

import dev.wend.drivers.Reserve;
import dev.wend.model.Plan;
import dev.wend.model.Problem;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which planning leaves something for the tracker. */
final class ReserveArguments {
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
        Problem modest = reserve().apply(problem);
        double room = modest.robot().clearance() - problem.robot().clearance();
        Plan plan = planner.apply(modest);
        Plan.Report report = noted(plan.report(), room);
        if (plan instanceof Plan.Solved solved) {
            return new Plan.Solved(solved.trajectory(), solved.source(), solved.firstSeconds(), report);
        }
        Plan.Unsolved unsolved = (Plan.Unsolved) plan;
        return new Plan.Unsolved(unproved(plan.status()), reason(unsolved.reason(), room), unsolved.place(), report);
    }

    /** The same for a quadrotor. */
    FlightPlan fly(FlightProblem problem, Function<FlightProblem, FlightPlan> planner) {
        if (!isGiven()) {
            return planner.apply(problem);
        }
        FlightProblem modest = reserve().apply(problem);
        double room = modest.robot().clearance() - problem.robot().clearance();
        FlightPlan plan = planner.apply(modest);
        Plan.Report report = noted(plan.report(), room);
        if (plan instanceof FlightPlan.Solved solved) {
            return new FlightPlan.Solved(
                    solved.trajectory(), solved.source(), solved.firstSeconds(), report, plan.programStates());
        }
        FlightPlan.Unsolved unsolved = (FlightPlan.Unsolved) plan;
        return new FlightPlan.Unsolved(
                unproved(plan.status()),
                reason(unsolved.reason(), room),
                unsolved.place(),
                report,
                plan.programStates());
    }

    private Reserve reserve() {
        double part = Objects.requireNonNullElse(share, 0.0);
        Double metres = clearance;
        return UsageException.check(() -> metres == null
                ? new Reserve(part, Reserve.DEFAULT.clearance(), Reserve.DEFAULT.heading())
                : new Reserve(part, metres));
    }

    private String kept(double room) {
        return Numbers.text(100 * reserve().share()) + "% of the limits and " + Numbers.text(room) + " m of clearance";
    }

    private Plan.Report noted(Plan.Report old, double room) {
        return Notes.added(
                old,
                List.of(kept(room) + " are reserved for the tracker"
                        + (room < reserve().clearance() - 1e-6 ? "; the start or the goal has no room for more" : "")));
    }

    /** What is proved of the narrower problem is not proved of the user's. */
    private static Plan.Status unproved(Plan.Status status) {
        return status == Plan.Status.INFEASIBLE ? Plan.Status.NOT_FOUND : status;
    }

    private String reason(String reason, double room) {
        return "with " + kept(room) + " reserved, " + reason;
    }
}
