package dev.wend.bench;

import dev.wend.model.Plan;
import dev.wend.model.ProgramReport;
import dev.wend.model.Verdict;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One counted run.
 *
 * @param name the problem's folder under {@code plans}
 * @param run counted from 1
 */
public record Result(String name, Path file, Setup setup, int run, long seed, Outcome outcome) {
    /** Returns the plan, if the planner answered. */
    public Optional<Plan> plan() {
        return outcome instanceof Outcome.Planned planned ? Optional.of(planned.plan()) : Optional.empty();
    }

    /** Returns the plan, if it has a trajectory. */
    public Optional<Plan.Solved> solved() {
        return plan().filter(Plan.Solved.class::isInstance).map(Plan.Solved.class::cast);
    }

    /** Returns whether the trajectory passed the verifier, if there is one. */
    public Optional<Boolean> valid() {
        return outcome instanceof Outcome.Planned planned ? planned.verdict().map(Verdict::isValid) : Optional.empty();
    }

    Optional<ProgramReport> program() {
        return plan().flatMap(plan -> plan.report().program());
    }
}
