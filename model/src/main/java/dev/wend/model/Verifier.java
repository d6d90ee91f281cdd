package dev.wend.model;

import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.query.Verification;

/**
 * Decides whether a trajectory solves a problem, whoever made it.
 *
 * <p>It checks both ends, the limits and their continuity (to 1e-6), a trailer's angle, the exact kinematics (each sample within 1 mm and
 * 1 mrad of where the controls lead, and within ten times that in all), and the whole swept footprint. The last is a
 * guarantee for every instant, not a look at sample points: touching an obstacle is a fault.
 */
public final class Verifier {
    private Verifier() {}

    /** Returns the first fault of the trajectory, or that it has none. */
    public static Verdict verify(Problem problem, Trajectory trajectory) {
        return new Verification(problem, new Scene(problem.world())).of(trajectory);
    }
}
