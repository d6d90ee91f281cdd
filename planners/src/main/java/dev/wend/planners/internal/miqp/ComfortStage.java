package dev.wend.planners.internal.miqp;

import dev.wend.model.Drive;
import dev.wend.model.Objective;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.refinement.internal.Comfort;
import dev.wend.refinement.internal.ComfortRefiner;
import java.util.List;
import java.util.Optional;

/**
 * Refines the best trajectory once more, for what the robot's owner prefers: room, smoothness, and calm controls. The result takes
 * the best one's place even though it is a little slower.
 */
final class ComfortStage {
    /** Unless the problem asks for more, calm may cost this share of the objective. */
    private static final double CALM_PRICE = 9e-4;

    /** The cost of the turning control's whole variation is tried at these shares of the objective, until the price is met. */
    private static final List<Double> CALM_WEIGHTS = List.of(3e-3, 5e-4);

    /** A turning control that changes direction no more often than this is calm already. */
    private static final int FEW_SWINGS = 4;

    /** A smaller movement than this share of the control's limit is no swing. */
    private static final double LEAST_SWING = 0.01;

    private final PlanningRun run;
    private final Query query;
    private final Objective objective;
    private final Query narrowed;

    /** The trajectory is to end within the given tolerance, which may be narrower than the problem's. */
    ComfortStage(PlanningRun run, Tolerance tolerance) {
        this.run = run;
        query = run.query();
        objective = query.problem().objective();
        narrowed = Query.of(query.problem().withTolerance(tolerance), query.scene());
    }

    static boolean isAskedFor(Problem problem) {
        return problem.objective().preferredClearance() > problem.robot().clearance()
                || problem.objective().smoothness() > 0;
    }

    void improve(Trajectory best) {
        double room = Math.max(0, objective.preferredClearance() - query.robot().clearance());
        if (isAskedFor(query.problem())) {
            boolean straightens =
                    objective.smoothness() > 0 && RobotModel.of(best.drive()).steersAtRest();
            if (!asAsked(best, room, straightens) && !(straightens && asAsked(best, room, false))) {
                run.note("the last refinement, for the preferred clearance and for smoothness, failed or had no time,"
                        + " so the trajectory is as it was without it");
            }
        } else if (!isDurationPromised() && !WindowedRefinement.isLong(query, best)) {
            calm(best);
        }
    }

    /** A plan is to be within a share of its bound, or no slower than the rest of the previous one. */
    private boolean isDurationPromised() {
        return run.options().stopWithin().isPresent()
                || run.options().previous().isPresent();
    }

    private boolean asAsked(Trajectory best, double room, boolean endsStraight) {
        Robot robot = query.robot();
        double smoothness = objective.smoothness();
        double perTurnChange = smoothness / robot.drive().turnChange() + perTurnChange(best, CALM_WEIGHTS.get(0));
        Comfort comfort = new Comfort(room, perTurnChange, smoothness / robot.acceleration(), endsStraight);
        return ComfortRefiner.refine(narrowed, best, comfort, run.leavingTimeToVerify(run.deadline()))
                .filter(run::prefer)
                .isPresent();
    }

    private void calm(Trajectory best) {
        int swings = swings(best);
        if (swings <= FEW_SWINGS || Double.isInfinite(best.drive().turnChange())) {
            return;
        }
        CostWeights weights = CostWeights.of(query.problem());
        for (double share : CALM_WEIGHTS) {
            Optional<Trajectory> calmer = ComfortRefiner.refine(
                    narrowed,
                    best,
                    new Comfort(0, perTurnChange(best, share), 0, false),
                    run.leavingTimeToVerify(run.deadline()));
            if (calmer.filter(
                            found -> weights.of(found) <= (1 + CALM_PRICE) * weights.of(best) && swings(found) < swings)
                    .filter(run::prefer)
                    .isPresent()) {
                return;
            }
        }
    }

    /** Returns the weight at which the trajectory's variation of the turning control costs a share of its objective. */
    private double perTurnChange(Trajectory trajectory, double share) {
        List<Sample> samples = trajectory.samples();
        double variation = trajectory.drive().turn().magnitude();
        for (int i = 1; i < samples.size(); i++) {
            variation += Math.abs(samples.get(i).turn() - samples.get(i - 1).turn());
        }
        return share * CostWeights.of(query.problem()).of(trajectory) / variation;
    }

    /** Returns how often the turning control changes its direction of movement. */
    private static int swings(Trajectory trajectory) {
        Drive drive = trajectory.drive();
        double extreme = trajectory.samples().get(0).turn();
        double direction = 0;
        int swings = 0;
        for (Sample sample : trajectory.samples()) {
            double moved = sample.turn() - extreme;
            if (moved * direction > 0) {
                extreme = sample.turn();
            } else if (Math.abs(moved) > LEAST_SWING * drive.turn().magnitude()) {
                swings += direction == 0 ? 0 : 1;
                direction = Math.signum(moved);
                extreme = sample.turn();
            }
        }
        return swings;
    }
}
