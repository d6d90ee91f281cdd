package dev.wend.decomposition.internal.bound;

import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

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

    /** A way of turning that is this many times slower than the robot's best is driving straight, but for rounding. */
    private static final double MOST_COST = 1e12;

    /** A way of turning by a radian, which drives a signed distance, in metres, at a cost. */
    record Turn(double distance, double cost) {}

    /** The ways of turning that are the cheapest at some price for a metre ahead, from the one furthest back on. */
    record Turns(List<Turn> ways) {
        /** Keeps the lower convex hull of the ways. */
        static Turns of(Stream<Turn> all) {
            List<Turn> hull = new ArrayList<>();
            all.sorted(Comparator.comparingDouble(Turn::distance).thenComparingDouble(Turn::cost))
                    .forEachOrdered(way -> {
                        if (hull.isEmpty() || way.distance > hull.get(hull.size() - 1).distance) {
                            while (hull.size() > 1
                                    && breakEven(hull.get(hull.size() - 2), hull.get(hull.size() - 1))
                                            >= breakEven(hull.get(hull.size() - 1), way)) {
                                hull.remove(hull.size() - 1);
                            }
                            hull.add(way);
                        }
                    });
            return new Turns(hull);
        }

        /** Returns what a radian costs, less what it drives at a price for each metre ahead. */
        double reducedCost(double price) {
            double least = Double.POSITIVE_INFINITY;
            for (Turn way : ways) {
                least = Math.min(least, way.cost - way.distance * price);
            }
            return least;
        }

        /** Returns the price above which a way that goes further ahead than another is the cheaper. */
        static double breakEven(Turn back, Turn ahead) {
            return (ahead.cost - back.cost) / (ahead.distance - back.distance);
        }
    }

    /** Returns the seconds that a robot would take if its speed and its turning control could jump. */
    static PathCosts seconds(Robot robot) {
        Range speed = CoupledLimits.of(robot).narrow(robot.speed());
        return new PathCosts(
                speed.max() > 0 ? 1 / speed.max() : Double.POSITIVE_INFINITY,
                speed.min() < 0 ? -1 / speed.min() : Double.POSITIVE_INFINITY,
                quickest(robot, speed, 1),
                quickest(robot, speed, -1));
    }

    /**
     * Every pair of a speed and a turn rate that the robot can have is a mixture of driving straight and of turning as hard as it can
     * at the speeds where one limit gives way to another.
     */
    private static Turns quickest(Robot robot, Range speeds, int side) {
        CoupledLimits coupled = CoupledLimits.of(robot);
        Optional<Range> curvatures = RobotModel.of(robot.drive()).curvatures();
        double rate = limit(robot.drive().turn(), side);
        double root = Math.sqrt(1 - 4 * coupled.perMetre() * coupled.perRadian() * coupled.lateral());
        DoubleStream corners = curvatures.isPresent()
                ? DoubleStream.of(-1, 1).map(way -> Math.sqrt(coupled.lateral() / limit(curvatures.get(), (int) way)))
                : DoubleStream.of(
                        0,
                        coupled.lateral() / rate,
                        (1 - coupled.perRadian() * rate) / coupled.perMetre(),
                        (1 - root) / (2 * coupled.perMetre()),
                        (1 + root) / (2 * coupled.perMetre()));
        return Turns.of(DoubleStream.concat(
                        corners.filter(Double::isFinite).flatMap(speed -> DoubleStream.of(speed, -speed)),
                        DoubleStream.of(speeds.min(), speeds.max()))
                .map(speeds::clamp)
                .mapToObj(speed -> {
                    double own = curvatures
                            .map(range -> Math.abs(speed) * limit(range, speed > 0 ? side : -side))
                            .orElse(rate);
                    double most = Math.min(own, coupled.turnRate(speed));
                    return new Turn(speed / most, 1 / most);
                })
                .filter(way -> way.cost < MOST_COST / robot.topTurnRate()));
    }

    /** Returns the costs of a robot whose path does not depend on its heading. */
    static PathCosts holonomic(double perMetre) {
        Turns free = new Turns(List.of(new Turn(0, 0)));
        return new PathCosts(perMetre, perMetre, free, free);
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
        return Turns.of(
                Stream.of(new Turn(aheadRadius, aheadRadius * forward), new Turn(-backRadius, backRadius * reverse))
                        .filter(way -> Double.isFinite(way.cost)));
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
