package dev.wend.refinement.internal;

import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An optimal-control problem with free final time, transcribed by direct multiple shooting (Bock and Plitt, 1984):
 *
 * <pre>minimise Σₖ costs(zₖ)   subject to   xₖ₊₁ = f(zₖ),   constraints(zₖ),   limits(zₖ),   boundary(x₀, x_N)</pre>
 *
 * The variables zₖ of stage k are its state xₖ and its decisions, as {@link StageModel} lays them out.
 */
final class Transcription {
    /** A step may move a very long route by this share of its length, or it would take too many to straighten it. */
    private static final double LENGTHS_PER_ROUTE = 500;

    /** Breaking a path constraint by a metre costs as much as driving this many: more than any detour saves. */
    private static final double PENALTY = 3000;

    /** A limit of the robot or of a step is this much dearer to break, so that it is the last to give. */
    private static final double LIMIT_FACTOR = 10;

    /** No iterate lasts this many times as long as the guess. */
    private static final double LONGEST = 100;

    final StageModel robot;
    final BoundaryConditions boundary;
    final List<CostTerm> costs = new ArrayList<>();
    final List<PathConstraint> constraints = new ArrayList<>();
    final double reach;

    /** How far the body moves when each of its angles changes by a radian, in metres. */
    final double lever;

    /** The scale of a step of the optimisation, in metres: the reach, or more on a very long route. */
    final double lengthScale;

    /** About what it costs to move the body by a metre, in any way, and what breaking an elastic row does. */
    final double metreCost;

    final double penalty;
    final double limitPenalty;

    /** A time that no iterate comes near, in seconds. */
    final double horizon;

    /** Present once the stages are cut, if the trajectory visits anything. */
    Optional<VisitConstraint> visits = Optional.empty();

    private int width;

    /** Begins with the costs that the weights ask for, and with no path constraint. */
    Transcription(Query query, StageModel robot, BoundaryConditions boundary, CostWeights weights, Trajectory guess) {
        this.robot = robot;
        this.boundary = boundary;
        width = robot.width;
        horizon = LONGEST * (guess.duration() + 1);
        reach = query.body().reach();
        lever = Math.max(reach, 2 * query.body().trailer().map(Body::reach).orElse(0.0));
        lengthScale = Math.max(reach, guess.length() / LENGTHS_PER_ROUTE);
        metreCost = weights.time() * Math.max(1 / robot.topSpeed, 1 / (robot.topTurnRate * reach)) + weights.distance();
        penalty = PENALTY * metreCost;
        limitPenalty = LIMIT_FACTOR * penalty;
        costs.add(robot.travelCost(weights));
        if (weights.turning() > 0) {
            costs.add(new TurnRateCost(weights.turning(), robot));
        }
    }

    /** Returns whether the robot waits at a via in stage k. */
    boolean dwells(int k) {
        return visits.isPresent() && visits.get().dwell(k) > 0;
    }

    /** Gives each stage of the convex model one more variable, and returns its index. */
    int addVariable() {
        return width++;
    }

    /** Returns the number of variables of a stage in the convex model. */
    int width() {
        return width;
    }

    /**
     * Judges stages exactly, for a next step of at most {@code range} metres. On a long route that can take seconds, so it
     * stops looking when the clock runs out, and the stages then count as infeasible.
     */
    Iterate evaluate(double[][] stages, double range, Deadline deadline) {
        Iterate iterate = new Iterate(stages, robot.states, range);
        for (int k = 0; k < iterate.count; k++) {
            iterate.motions[k] = robot.motion(stages[k]);
            iterate.ends[k] = iterate.motions[k].apply(robot.pose(stages[k]));
            double[] defect = iterate.defects[k];
            robot.defect(stages[k], iterate.ends[k], stages[k + 1], defect);
            for (int i = 0; i < defect.length; i++) {
                iterate.worstDefect =
                        Math.max(iterate.worstDefect, Math.abs(defect[i]) * (i < StageModel.HEADING ? 1 : reach));
            }
            if (deadline.remainingSeconds() == 0) {
                iterate.worstViolation = Double.POSITIVE_INFINITY;
                continue;
            }
            for (PathConstraint constraint : constraints) {
                constraint.evaluate(iterate, k);
            }
            for (CostTerm cost : costs) {
                iterate.cost += cost.value(iterate, k);
            }
        }
        iterate.miss = boundary.miss(stages[iterate.count], robot, reach);
        return iterate;
    }
}
