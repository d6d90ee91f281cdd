package dev.wend.refinement.internal;

import dev.wend.model.Goal;
import dev.wend.model.Range;
import dev.wend.model.Sample;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Where a trajectory must end, and what is free at its start. The first state is the guess's, and speeds and turning
 * controls bind only where the robot limits their rates.
 *
 * @param freeFirstTurn whether the turning control may begin anywhere
 * @param last a sample with the velocity at the end, unless the robot ends at rest
 * @param lastTurn where the turning control must end, if anywhere
 */
record BoundaryConditions(
        boolean freeFirstTurn, Goal goal, Tolerance tolerance, Optional<Sample> last, OptionalDouble lastTurn) {
    /** The position tolerance is the disc's inscribed polygon of this many sides. */
    static final int GOAL_SIDES = 16;

    /** What is kept of each tolerance against the solver's error, in metres or radians. */
    private static final double RESERVE = 1e-5;

    /** Returns those of coming to rest at a goal. */
    static BoundaryConditions of(Query query, Goal goal, Tolerance tolerance) {
        boolean steersAtRest = RobotModel.of(query.robot().drive()).steersAtRest();
        boolean free = steersAtRest && query.problem().start().turn().isEmpty();
        return new BoundaryConditions(
                free, goal, tolerance, Optional.empty(), steersAtRest ? OptionalDouble.empty() : OptionalDouble.of(0));
    }

    /** Returns those of reaching exactly this state. */
    static BoundaryConditions reaching(Sample last) {
        return new BoundaryConditions(
                false, Goal.at(last.pose()), new Tolerance(0, 0), Optional.of(last), OptionalDouble.of(last.turn()));
    }

    BoundaryConditions withFreeFirstTurn(boolean free) {
        return new BoundaryConditions(free, goal, tolerance, last, lastTurn);
    }

    BoundaryConditions endingStraight() {
        return new BoundaryConditions(freeFirstTurn, goal, tolerance, last, OptionalDouble.of(0));
    }

    /** Returns the distance from the goal's centre to each side of its polygon. */
    double goalRadius() {
        return Math.max(0, tolerance.position() * Math.cos(Math.PI / GOAL_SIDES) - RESERVE);
    }

    /** Returns the headings that the last state may have, around its present one. */
    Range goalHeadings(double heading) {
        double slack = Math.max(0, tolerance.heading() - RESERVE);
        double middle = Angles.nearest(goal.heading().orElse(heading), heading);
        return goal.heading().isEmpty() || slack >= Math.PI
                ? new Range(heading - Math.PI, heading + Math.PI)
                : new Range(middle - slack, middle + slack);
    }

    /** Returns the trailer's headings that the last state may have, around its present one, if the goal limits them. */
    Optional<Range> trailerHeadings(double heading, double hitch) {
        double slack = Math.max(0, tolerance.heading() - RESERVE);
        if (goal.hitch().isEmpty() || slack >= Math.PI) {
            return Optional.empty();
        }
        double middle =
                Angles.nearest(goal.heading().orElse(heading) - goal.hitch().getAsDouble(), heading - hitch);
        return Optional.of(new Range(middle - slack, middle + slack));
    }

    Vector2 lastVelocity(StageModel robot) {
        return last.map(robot::velocity).orElse(Vector2.ZERO);
    }

    /** Returns how far a last state is from meeting the conditions, in metres; other units count a reach each. */
    double miss(double[] z, StageModel robot, double reach) {
        double distance = Numbers.norm(z[StageModel.X] - goal.x(), z[StageModel.Y] - goal.y());
        double miss = Math.max(0, distance - goalRadius() / Math.cos(Math.PI / GOAL_SIDES));
        double heading = z[StageModel.HEADING];
        miss += reach * Math.abs(heading - goalHeadings(heading).clamp(heading));
        if (robot.hitch >= 0) {
            double trailer = heading - z[robot.hitch];
            miss += reach
                    * trailerHeadings(heading, z[robot.hitch])
                            .map(range -> Math.abs(trailer - range.clamp(trailer)))
                            .orElse(0.0);
        }
        if (robot.speed >= 0) {
            miss += reach
                    * StageModel.vector(z, robot.speed, robot.sideways)
                            .minus(lastVelocity(robot))
                            .norm();
        }
        if (robot.turn >= 0) {
            miss += reach * Math.abs(z[robot.turn] - lastTurn.orElse(z[robot.turn]));
        }
        return miss;
    }
}
