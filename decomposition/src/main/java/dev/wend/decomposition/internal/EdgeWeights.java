package dev.wend.decomposition.internal;

import dev.wend.model.Objective;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;

/**
 * What it costs a robot to move between entry nodes, in metres driven forwards.
 *
 * @param forward per metre
 * @param reverse per metre
 * @param turning per radian
 * @param sideways per metre across the heading, which takes a shuffle
 * @param cusp for each change of gear
 */
record EdgeWeights(double forward, double reverse, double turning, double sideways, double cusp) {
    /** A direction that the robot cannot drive stays open at this weight, so that a failed search is still a proof. */
    private static final double UNDRIVABLE = 40;

    static EdgeWeights of(Query query) {
        Robot robot = query.robot();
        Range speed = robot.speed();
        double top = speed.magnitude();
        double reach = query.body().reach();
        double radius = top / robot.topTurnRate();
        boolean timed = query.problem().objective().kind() == Objective.Kind.TIME;
        boolean spins = RobotModel.of(robot.drive()).canSpin(speed);
        boolean shuffles = speed.min() < 0 && speed.max() > 0;
        double braking = timed ? top * top / robot.acceleration() : 0;
        return new EdgeWeights(
                speed.max() <= 0 ? UNDRIVABLE : timed ? top / speed.max() : 1,
                (speed.min() >= 0 ? UNDRIVABLE : timed ? top / -speed.min() : 1.01)
                        + query.problem().objective().reversePenalty(),
                spins ? Math.min(0.3 * radius, reach) : 0.5 * radius,
                (spins ? 4 : 8) * (shuffles ? 1 : 3),
                0.5 * reach + braking);
    }

    double along(boolean reversing) {
        return reversing ? reverse : forward;
    }
}
