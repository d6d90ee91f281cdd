package dev.wend.decomposition.internal.bound;

import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Optional;

/**
 * What a path costs, as a linear function of what the robot does. Any motion is a mixture of straight ones and of the
 * tightest turns, so their prices are all that a bound needs.
 *
 * @param forward the cost of a metre straight ahead; infinite if the robot cannot drive that way
 * @param reverse the same in reverse
 * @param left the tightest turns that raise the heading
 * @param right those that lower it
 */
record PathCosts(double forward, double reverse, Turns left, Turns right) {
    /** A side to which the robot cannot turn gets this share of the other's limit, which keeps the numbers finite. */
    private static final double LEAST_TURN = 1e-6;

    /**
     * The two extreme ways of turning by a radian: each drives a signed distance, in metres, at a cost.
     *
     * @param ahead at least {@code back}
     */
    record Turns(double ahead, double aheadCost, double back, double backCost) {
        /** Returns what a radian costs, less what it drives at a price for each metre ahead. */
        double reducedCost(double price) {
            return Math.min(aheadCost - ahead * price, backCost - back * price);
        }

        /** Returns the price above which it pays to turn while driving {@code ahead}. */
        double breakEven() {
            return ahead > back ? (aheadCost - backCost) / (ahead - back) : 0;
        }
    }

    /** Returns the seconds that a robot would take if its speed and its turning control could jump. */
    static PathCosts seconds(Robot robot) {
        Range speed = robot.speed();
        PathCosts driving = metres(robot, 1 / speed.max(), -1 / speed.min());
        if (RobotModel.of(robot.drive()).curvatures().isPresent()) {
            return driving;
        }
        double left = 1 / limit(robot.drive().turn(), 1);
        double right = 1 / limit(robot.drive().turn(), -1);
        return new PathCosts(
                driving.forward,
                driving.reverse,
                new Turns(speed.max() * left, left, speed.min() * left, left),
                new Turns(speed.max() * right, right, speed.min() * right, right));
    }

    /** Returns the distance driven, with a weight for each gear. */
    static PathCosts metres(Robot robot, double forwardWeight, double reverseWeight) {
        Range speed = robot.speed();
        double forward = speed.max() > 0 ? forwardWeight : Double.POSITIVE_INFINITY;
        double reverse = speed.min() < 0 ? reverseWeight : Double.POSITIVE_INFINITY;
        Optional<Range> curvatures = RobotModel.of(robot.drive()).curvatures();
        double scale = curvatures.isPresent() ? 1 : Math.abs(speed.clamp(0));
        Range turn = curvatures.orElse(robot.drive().turn());
        double left = scale / limit(turn, 1);
        double right = scale / limit(turn, -1);
        // A car in reverse raises its heading by steering to the right.
        return curvatures.isPresent()
                ? new PathCosts(
                        forward, reverse, arcs(left, forward, right, reverse), arcs(right, forward, left, reverse))
                : new PathCosts(
                        forward, reverse, arcs(left, forward, left, reverse), arcs(right, forward, right, reverse));
    }

    private static Turns arcs(double aheadRadius, double forward, double backRadius, double reverse) {
        if (Double.isInfinite(reverse)) {
            return new Turns(aheadRadius, aheadRadius * forward, aheadRadius, aheadRadius * forward);
        }
        return Double.isInfinite(forward)
                ? new Turns(-backRadius, backRadius * reverse, -backRadius, backRadius * reverse)
                : new Turns(aheadRadius, aheadRadius * forward, -backRadius, backRadius * reverse);
    }

    private static double limit(Range turn, int side) {
        return Math.max(side > 0 ? turn.max() : -turn.min(), LEAST_TURN * turn.magnitude());
    }

    /** Returns the least cost of a metre. */
    double perMetre() {
        return Math.min(forward, reverse);
    }

    /** Returns how many metres cost as much as turning by a radian; 0 if turning is free. */
    double turningRadius() {
        return Math.min(left.reducedCost(0), right.reducedCost(0)) / perMetre();
    }
}
