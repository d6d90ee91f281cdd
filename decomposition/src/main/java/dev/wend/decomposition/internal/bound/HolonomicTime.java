package dev.wend.decomposition.internal.bound;

import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Trapezoid;
import dev.wend.model.internal.query.Goals;
import java.util.List;

/**
 * The time of a holonomic robot: what the length takes or what the turn does, whichever is more. The limit on the length of the
 * acceleration holds for its part along the path too.
 */
final class HolonomicTime implements TravelMeasure {
    private final Trapezoid driving;
    private final double turning;

    HolonomicTime(Problem problem) {
        Robot robot = problem.robot();
        Start start = problem.start();
        double top = robot.speed().max();
        double first = Math.min(top, Numbers.norm(start.speed(), start.sideways()));
        driving = new Trapezoid(top, robot.acceleration(), robot.acceleration(), first);
        double angle = Goals.twist(problem.goal(), start.pose().heading())
                - problem.tolerance().heading()
                - TravelBound.END_SLACK;
        double rate = robot.topTurnRate();
        double change = robot.drive().turnChange();
        turning = rate == 0
                ? 0
                : new Trapezoid(
                                rate,
                                change,
                                change,
                                Math.min(rate, Math.abs(start.turn().orElse(0))))
                        .seconds(Math.max(0, angle));
    }

    @Override
    public List<PathCosts> costs() {
        return List.of(PathCosts.holonomic(1 / driving.top()));
    }

    @Override
    public double least(double length, double[] bounds) {
        return Math.max(driving.seconds(length), turning);
    }

    @Override
    public double longest(double most) {
        return driving.distance(most);
    }

    @Override
    public double ceiling(int cost, double most) {
        return most;
    }
}
