package dev.wend.formats;

import dev.wend.formats.internal.plan.PlanReader.PlanClaims;
import dev.wend.model.Plan;
import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.FlightVerifier;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a quadrotor's plan file claims. Unlike a {@code FlightPlan}, it has not been verified.
 *
 * @param reason why there is no trajectory, or empty text
 * @param duration in seconds, if the file states one
 * @param samples empty unless the status is {@code SOLVED}
 */
public record StoredFlight(Plan.Status status, String reason, OptionalDouble duration, List<FlightSample> samples) {
    public StoredFlight {
        samples = List.copyOf(samples);
    }

    /** Returns whether the plan has a trajectory that solves the problem and lasts as long as it says. */
    public Verdict verify(FlightProblem problem) {
        return new PlanClaims<>(status, reason, duration, samples, List.of())
                .verify(FlightSample::time, () -> FlightVerifier.verify(problem, new FlightTrajectory(samples)));
    }
}
