package dev.wend.formats;

import dev.wend.formats.internal.plan.PlanReader.PlanClaims;
import dev.wend.model.Plan;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.Visit;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a plan file claims. Unlike a {@link Plan}, it has not been verified.
 *
 * @param reason why there is no trajectory, or empty text
 * @param duration in seconds, if the file states one
 * @param samples empty unless the status is {@code SOLVED}
 * @param visits to the problem's places, in the order driven
 */
public record StoredPlan(
        Plan.Status status, String reason, OptionalDouble duration, List<Sample> samples, List<Visit> visits) {
    public StoredPlan {
        samples = List.copyOf(samples);
        visits = List.copyOf(visits);
    }

    /** Makes a plan that visits no places. */
    public StoredPlan(Plan.Status status, String reason, OptionalDouble duration, List<Sample> samples) {
        this(status, reason, duration, samples, List.of());
    }

    /** Returns whether the plan has a trajectory that solves the problem and lasts as long as it says. */
    public Verdict verify(Problem problem) {
        return new PlanClaims<>(status, reason, duration, samples, visits)
                .verify(
                        Sample::time,
                        () -> Verifier.verify(
                                problem, new Trajectory(problem.robot().drive(), samples, visits)));
    }
}
