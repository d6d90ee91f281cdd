package dev.wend.model.internal.query;

import dev.wend.model.Drive;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.model.internal.robot.WorldFrame;
import org.jspecify.annotations.Nullable;

/** The verifier's checks of the controls: their values at both ends, their limits and their continuity. Each returns the fault. */
final class ControlCheck {
    /** What rounding may add to a limit, in its own unit. */
    static final double SLACK = 1e-6;

    private final Robot robot;
    private final RobotModel model;
    private final SpeedChange speedChange;
    private final CoupledLimits coupled;
    private final String turnName;

    ControlCheck(Robot robot) {
        this.robot = robot;
        model = RobotModel.of(robot.drive());
        speedChange = SpeedChange.of(robot);
        coupled = CoupledLimits.of(robot);
        turnName = model.names().turn();
    }

    @Nullable
    String beginning(Sample first, Start start) {
        if (Double.isFinite(robot.acceleration())
                && differ(Numbers.norm(first.speed() - start.speed(), first.sideways() - start.sideways()), 0)) {
            return model.isHolonomic()
                    ? "the velocity does not begin as the start gives it"
                    : "the speed does not begin at " + Numbers.text(start.speed());
        }
        double turn = start.turn().orElse(model.atRest(first.turn()));
        return Double.isFinite(robot.drive().turnChange()) && differ(first.turn(), turn)
                ? "the " + turnName + " does not begin at " + Numbers.text(turn)
                : null;
    }

    @Nullable
    String end(Sample last) {
        if (Double.isFinite(robot.acceleration()) && differ(Numbers.norm(last.speed(), last.sideways()), 0)) {
            return "the speed does not end at 0";
        }
        return Double.isFinite(robot.drive().turnChange()) && differ(last.turn(), model.atRest(last.turn()))
                ? "the " + turnName + " does not end at 0"
                : null;
    }

    @Nullable
    String interval(Sample here, Sample next) {
        double span = next.time() - here.time();
        Drive drive = robot.drive();
        String speed = model.isHolonomic() ? velocity(here, next, span) : speed(here, next, span);
        if (speed != null) {
            return speed;
        }
        String turn = control(here.turn(), here.turnChange(), span, next.turn(), drive.turn(), drive.turnChange());
        if (turn != null) {
            return "the " + turnName + " " + turn;
        }
        return coupled.exist()
                ? coupled.excess(Motion.between(drive, here, next.time()), span, SLACK)
                        .orElse(null)
                : null;
    }

    private @Nullable String speed(Sample here, Sample next, double span) {
        if (here.sideways() != 0 || here.sidewaysAcceleration() != 0) {
            return "it moves sideways, which " + model.describe() + " cannot,";
        }
        double most = speedChange.between(here.speed(), here.speed() + here.acceleration() * span);
        String fault = control(here.speed(), here.acceleration(), span, next.speed(), robot.speed(), most);
        return fault == null ? null : "the speed " + fault;
    }

    /** The length of a vector that changes linearly is greatest at an end. */
    private @Nullable String velocity(Sample here, Sample next, double span) {
        Vector2 first = WorldFrame.velocity(here);
        Vector2 acceleration = WorldFrame.acceleration(here);
        Vector2 end = first.plus(acceleration.times(span));
        double fastest = Math.max(first.norm(), end.norm());
        if (!(fastest <= robot.speed().max() + SLACK)) {
            return "the speed reaches " + over(fastest, robot.speed().max());
        }
        if (acceleration.norm() > robot.acceleration() + SLACK) {
            return "the acceleration is " + over(acceleration.norm(), robot.acceleration());
        }
        double jump = end.minus(WorldFrame.velocity(next)).norm();
        return Double.isFinite(robot.acceleration()) && differ(jump, 0)
                ? "the velocity jumps by " + Numbers.text(jump) + " after the sample"
                : null;
    }

    private static String over(double value, double limit) {
        return Numbers.text(value) + ", over the limit of " + Numbers.text(limit) + ",";
    }

    private static @Nullable String control(
            double value, double rate, double span, double next, Range range, double rateLimit) {
        double end = value + rate * span;
        if (differ(value, range.clamp(value)) || differ(end, range.clamp(end))) {
            return "reaches " + Numbers.text(differ(value, range.clamp(value)) ? value : end) + ", outside ["
                    + Numbers.text(range.min()) + ", " + Numbers.text(range.max()) + "],";
        }
        if (Math.abs(rate) > rateLimit + SLACK) {
            return "changes by " + Numbers.text(rate) + " a second, over the limit of " + Numbers.text(rateLimit) + ",";
        }
        if (Double.isFinite(rateLimit) && differ(end, next)) {
            return "jumps from " + Numbers.text(end) + " to " + Numbers.text(next) + " after the sample";
        }
        return null;
    }

    private static boolean differ(double a, double b) {
        return !(Math.abs(a - b) <= SLACK);
    }
}
