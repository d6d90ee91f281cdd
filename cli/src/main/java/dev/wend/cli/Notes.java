package dev.wend.cli;

import dev.wend.model.Plan;
import java.util.List;
import java.util.stream.Stream;

/** Adds to a plan what the command line did to its problem. */
final class Notes {
    private Notes() {}

    static Plan added(Plan plan, List<String> notes) {
        Plan.Report report = added(plan.report(), notes);
        if (plan instanceof Plan.Solved solved) {
            return new Plan.Solved(solved.trajectory(), solved.source(), solved.firstSeconds(), report);
        }
        Plan.Unsolved unsolved = (Plan.Unsolved) plan;
        return new Plan.Unsolved(unsolved.status(), unsolved.reason(), unsolved.place(), report);
    }

    static Plan.Report added(Plan.Report old, List<String> notes) {
        List<String> all = Stream.concat(old.notes().stream(), notes.stream()).toList();
        return new Plan.Report(old.planner(), old.seconds(), old.program(), all, old.layers(), old.cutShort());
    }
}
