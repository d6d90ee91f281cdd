package dev.wend.decomposition.internal;

import dev.wend.model.Objective;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;

/**
 * What it costs a robot to move between entry nodes, in metres driven forwards.
 *
 * @param forward per metre
 * @param reverse per metre
 * @param turning per radian
 * @param sideways per metre across the heading, which takes a shuffle; 0 for a holonomic robot
 * @param cusp for each change of gear
 */
record EdgeWeights(double forward, double reverse, double turning, double sideways, double cusp) {
    private static final double UNDRIVABLE = 40; // high but finite, so that a failed search is still a proof
    private static final double REVERSE = 1.01; // breaks ties in favour of driving forwards
    private static final double SPIN = 0.3; // in turning radii; below 1, since most turning is done while driving
    private static final double STEER = 0.5; // the same for a robot that must drive in order to turn
    private static final double SIDEWAYS = 4; // turn, drive and turn back; twice that if it cannot spin
    private static final double ONE_GEAR = 3; // without a reverse gear, a shuffle becomes a loop
    private static final double CUSP = 0.5; // in reaches of the body: keeps a path from changing gear for nothing

    static EdgeWeights of(Query query) {
        Robot robot = query.robot();
        Range speed = robot.speed();
        if (query.model().isHolonomic()) {
            return new EdgeWeights(1, REVERSE, SPIN * query.body().lever(), 0, 0);
        }
        double top = speed.magnitude();
        double reach = query.body().reach();
        double radius = top / robot.topTurnRate();
        boolean timed = query.problem().objective().kind() == Objective.Kind.TIME;
        boolean spins = RobotModel.of(robot.drive()).canSpin(speed);
        boolean shuffles = speed.min() < 0 && speed.max() > 0;
        double braking = timed ? top * top / SpeedChange.of(robot).mean() : 0;
        return new EdgeWeights(
                speed.max() <= 0 ? UNDRIVABLE : timed ? top / speed.max() : 1,
                (speed.min() >= 0 ? UNDRIVABLE : timed ? top / -speed.min() : REVERSE)
                        + query.problem().objective().reversePenalty(),
                spins ? Math.min(SPIN * radius, reach) : STEER * radius,
                (spins ? SIDEWAYS : 2 * SIDEWAYS) * (shuffles ? 1 : ONE_GEAR),
                CUSP * reach + braking);
    }

    double along(boolean reversing) {
        return reversing ? reverse : forward;
    }
}
