package dev.wend.formats;

import dev.wend.formats.internal.Words;
import dev.wend.model.Plan;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a plan file claims. Unlike a {@link Plan}, it has not been verified.
 *
 * @param reason why there is no trajectory, or empty text
 * @param duration in seconds, if the file states one
 * @param samples empty unless the status is {@code SOLVED}
 */
public record StoredPlan(Plan.Status status, String reason, OptionalDouble duration, List<Sample> samples) {
    private static final double SLACK = 1e-6;

    public StoredPlan {
        samples = List.copyOf(samples);
    }

    /** Returns whether the plan has a trajectory that solves the problem and lasts as long as it says. */
    public Verdict verify(Problem problem) {
        if (status != Plan.Status.SOLVED) {
            return new Verdict.Invalid(
                    "the plan's status is " + Words.of(status) + (reason.isEmpty() ? "" : ": " + reason), 0);
        }
        Trajectory trajectory;
        try {
            trajectory = new Trajectory(problem.robot().drive(), samples);
        } catch (IllegalArgumentException disordered) {
            return new Verdict.Invalid(Words.message(disordered), 0);
        }
        double end = trajectory.duration();
        if (Math.abs(duration.orElse(end) - end) >= SLACK) {
            return new Verdict.Invalid(
                    "the duration is given as " + duration.orElse(end) + ", but the last sample is at t = " + end, end);
        }
        return Verifier.verify(problem, trajectory);
    }
}
