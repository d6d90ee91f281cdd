package dev.wend.model.flight;

import dev.wend.model.Verdict;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.FlightVerification;

/**
 * Decides whether a flight solves a problem, whoever made it.
 *
 * <p>It checks both ends, that each sample lies where the one before leads (to 1e-5), the speed, the thrust, the tilt
 * and any limit on jerk (to 1e-6), and the swept sphere. All are guaranteed for every instant, not looked at in sample
 * points. Coming within a micrometre of an obstacle is a fault.
 */
public final class FlightVerifier {
    private FlightVerifier() {}

    /** Returns the first fault of the trajectory, or that it has none. */
    public static Verdict verify(FlightProblem problem, FlightTrajectory trajectory) {
        return new FlightVerification(FlightQuery.of(problem)).of(trajectory);
    }
}
