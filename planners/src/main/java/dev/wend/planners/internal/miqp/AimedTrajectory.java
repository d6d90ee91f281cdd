package dev.wend.planners.internal.miqp;

import dev.wend.model.Objective;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.planners.internal.run.EndpointCheck;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A trajectory that ends as near the goal as {@link Objective.Aim#NEAREST} asks. It is planned in a run of its own, so that the
 * plan's bound and its proofs are still those of the problem with its whole tolerance.
 *
 * @param tolerance the narrowed one that the trajectory keeps
 */
record AimedTrajectory(Trajectory trajectory, String source, Tolerance tolerance) {
    /** The shares of the tolerance that are tried, in turn. */
    private static final List<Double> SHARES = List.of(0.0, 0.25, 0.5, 0.75);

    /** An end this near the goal, in metres and radians, is on it. */
    private static final double ON_THE_GOAL = 1e-4;

    /** Each try gets this share of the time that is left. */
    private static final double TIME_SHARE = 0.35;

    /** Searches with ever more of the tolerance, and returns the first trajectory that is found. */
    static Optional<AimedTrajectory> find(PlanningRun run, Consumer<PlanningRun> search) {
        Tolerance whole = run.query().problem().tolerance();
        for (double share : SHARES) {
            Tolerance narrow = new Tolerance(narrowed(whole.position(), share), narrowed(whole.heading(), share));
            PlanningRun apart = run.apart(run.query().problem().withTolerance(narrow), run.share(TIME_SHARE));
            if (EndpointCheck.areFree(apart)) {
                search.accept(apart);
            }
            Optional<Trajectory> found = apart.bestOfAll();
            if (found.isPresent()) {
                if (share > 0) {
                    run.note("no trajectory was found that ends on the goal, so this one uses up to "
                            + Math.round(100 * share) + "% of the tolerance");
                }
                return Optional.of(new AimedTrajectory(found.get(), apart.source(), narrow));
            }
        }
        return Optional.empty();
    }

    private static double narrowed(double tolerance, double share) {
        return Math.max(share * tolerance, Math.min(tolerance, ON_THE_GOAL));
    }
}
