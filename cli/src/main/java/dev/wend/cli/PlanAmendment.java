package dev.wend.cli;

import dev.wend.model.Plan;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightSample;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the command line did to a problem, and so has to say in its plan.
 *
 * @param narrowing goes before the reason if the problem was made harder, and is otherwise empty
 */
record PlanAmendment(List<String> notes, String narrowing) {
    Plan applyTo(Plan plan) {
        Plan.Report report = noted(plan.report());
        if (plan instanceof Plan.Solved solved) {
            return new Plan.Solved(solved.trajectory(), solved.source(), solved.firstSeconds(), report);
        }
        Plan.Unsolved unsolved = (Plan.Unsolved) plan;
        return new Plan.Unsolved(status(plan.status()), narrowing + unsolved.reason(), unsolved.place(), report);
    }

    FlightPlan applyTo(FlightPlan plan) {
        Plan.Report report = noted(plan.report());
        List<FlightSample> states = plan.programStates();
        if (plan instanceof FlightPlan.Solved solved) {
            return new FlightPlan.Solved(solved.trajectory(), solved.source(), solved.firstSeconds(), report, states);
        }
        FlightPlan.Unsolved why = (FlightPlan.Unsolved) plan;
        return new FlightPlan.Unsolved(status(plan.status()), narrowing + why.reason(), why.place(), report, states);
    }

    private Plan.Report noted(Plan.Report old) {
        List<String> all = Stream.concat(old.notes().stream(), notes.stream()).toList();
        return new Plan.Report(
                old.planner(),
                old.seconds(),
                old.program(),
                all,
                old.layers(),
                old.cutShort(),
                old.durationBound(),
                old.lengthBound());
    }

    /** What is proved of a narrower problem is not proved of the user's. */
    private Plan.Status status(Plan.Status status) {
        return status == Plan.Status.INFEASIBLE && !narrowing.isEmpty() ? Plan.Status.NOT_FOUND : status;
    }
}
