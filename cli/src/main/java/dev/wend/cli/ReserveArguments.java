package dev.wend.cli;

import dev.wend.drivers.Reserve;
import dev.wend.model.Plan;
import dev.wend.model.Problem;
import dev.wend.model.internal.Numbers;
import java.util.ArrayList;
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
        double part = Objects.requireNonNullElse(share, 0.0);
        Double metres = clearance;
        Reserve reserve = UsageException.check(() -> metres == null
                ? new Reserve(part, Reserve.DEFAULT.clearance(), Reserve.DEFAULT.heading())
                : new Reserve(part, metres));
        Problem modest = reserve.apply(problem);
        double room = modest.robot().clearance() - problem.robot().clearance();
        String kept =
                Numbers.text(100 * reserve.share()) + "% of the limits and " + Numbers.text(room) + " m of clearance";
        Plan plan = planner.apply(modest);
        Plan.Report old = plan.report();
        List<String> notes = new ArrayList<>(old.notes());
        notes.add(kept + " are reserved for the tracker"
                + (room < reserve.clearance() - 1e-6 ? "; the start or the goal has no room for more" : ""));
        Plan.Report report = new Plan.Report(old.planner(), old.seconds(), old.program(), notes, old.layers());
        if (plan instanceof Plan.Solved solved) {
            return new Plan.Solved(solved.trajectory(), solved.source(), solved.firstSeconds(), report);
        }
        // What is proved of the narrower problem is not proved of the user's.
        Plan.Unsolved unsolved = (Plan.Unsolved) plan;
        return new Plan.Unsolved(
                plan.status() == Plan.Status.INFEASIBLE ? Plan.Status.NOT_FOUND : plan.status(),
                "with " + kept + " reserved, " + unsolved.reason(),
                unsolved.place(),
                report);
    }
}
