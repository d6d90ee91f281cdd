package dev.wend.decomposition.internal.bound;

import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Trapezoid;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;

/**
 * The time of a robot whose changes of gear are not counted. It is at least what the length takes, from the start's speed
 * to rest. It is also at least the time T₁ of a robot whose controls may jump, with ramps: the larger of the shares of its
 * speed and its turn rate that the robot uses is the pace at which it gets through T₁, and that can change only so fast.
 */
final class RampedTime implements TravelMeasure {
    private final List<PathCosts> costs;
    private final Trapezoid driving;
    private final Trapezoid pace;

    RampedTime(Problem problem) {
        Robot robot = problem.robot();
        Start start = problem.start();
        costs = List.of(PathCosts.seconds(robot));
        CoupledLimits coupled = CoupledLimits.of(robot);
        SpeedChange change = SpeedChange.of(robot);
        Range speeds = coupled.narrow(robot.speed());
        driving = new Trapezoid(
                speeds.magnitude(),
                change.rising(),
                change.falling(),
                Math.min(Math.abs(start.speed()), speeds.magnitude()));
        boolean steers = RobotModel.of(robot.drive()).curvatures().isPresent();
        double turnRate = Math.min(leastLimit(robot.drive().turn()), coupled.turnRate(0));
        double turning = steers ? 0 : robot.drive().turnChange() / turnRate;
        double first = Math.max(
                share(start.speed(), speeds),
                steers ? 0 : share(start.turn().orElse(0), robot.drive().turn()));
        double rising = change.rising() / leastLimit(speeds);
        double falling = change.falling() / leastLimit(speeds);
        if (!coupled.exist()) {
            pace = new Trapezoid(1, Math.max(rising, turning), Math.max(falling, turning), first);
        } else if (steers) {
            pace = new Trapezoid(1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
        } else {
            // Under a coupled limit the two shares may add up.
            double most = Math.max(rising, falling) + turning;
            pace = new Trapezoid(
                    1,
                    most,
                    most,
                    Math.min(
                            1,
                            share(start.speed(), speeds) + Math.abs(start.turn().orElse(0)) / turnRate));
        }
    }

    /** Returns the smaller of a range's limits that are not 0. */
    private static double leastLimit(Range range) {
        return range.min() < 0 && range.max() > 0 ? Math.min(-range.min(), range.max()) : range.magnitude();
    }

    private static double share(double value, Range range) {
        double within = range.clamp(value);
        return within == 0 ? 0 : within / (within > 0 ? range.max() : range.min());
    }

    @Override
    public List<PathCosts> costs() {
        return costs;
    }

    @Override
    public double least(double length, double[] bounds) {
        return Math.max(driving.seconds(length), pace.seconds(bounds[0]));
    }

    @Override
    public double longest(double most) {
        return driving.distance(most);
    }

    @Override
    public double ceiling(int cost, double most) {
        return pace.distance(most);
    }
}
