package dev.wend.planners.internal.steering;

import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Optional;

/**
 * What a robot's limits mean for arcs.
 *
 * @param forward the top speed forwards, in m/s, or 0
 * @param backward the top speed in reverse, as a positive number, or 0
 * @param slowest the least absolute speed; 0 if the robot can stop
 * @param hasTurningCircle whether the curvature is limited, and not the turn rate
 * @param turn the range of the turn rate, or of a car's steering angle
 * @param leftCurvature with {@code rightCurvature}, the tightest to each side if it has one, in 1/m
 */
public record ArcLimits(
        double forward,
        double backward,
        double slowest,
        SpeedChange speedChange,
        CoupledLimits coupled,
        RobotModel model,
        boolean hasTurningCircle,
        Range turn,
        double turnChange,
        double leftCurvature,
        double rightCurvature) {
    /** An arc may exceed a limit by this share, which is rounding. */
    private static final double SLACK = 1e-9;

    public static ArcLimits of(Robot robot) {
        CoupledLimits coupled = CoupledLimits.of(robot);
        Range speed = coupled.narrow(robot.speed());
        Range turn = robot.drive().turn();
        RobotModel model = RobotModel.of(robot.drive());
        Optional<Range> curvatures = model.curvatures();
        return new ArcLimits(
                Math.max(0, speed.max()),
                Math.max(0, -speed.min()),
                Math.abs(speed.clamp(0)),
                SpeedChange.of(robot),
                coupled,
                model,
                curvatures.isPresent(),
                turn,
                robot.drive().turnChange(),
                curvatures.map(Range::max).orElse(0.0),
                curvatures.map(range -> 0 - range.min()).orElse(0.0));
    }

    /** Returns the rate at which speeding up and then stopping takes as long as it does, in m/s². */
    public double acceleration() {
        return speedChange.mean();
    }

    /** Returns an arc for this robot. That of a holonomic one runs along its first heading. */
    public Arc arc(double distance, double angle) {
        return line(distance, angle, 0);
    }

    /** Returns a holonomic robot's line at a bearing from its first heading. */
    public Arc line(double distance, double angle, double bearing) {
        return new Arc(distance, angle, distance == 0 ? 0 : bearing, model.isSimple() ? Motion.UNICYCLE : model);
    }

    public boolean canSpin() {
        return !hasTurningCircle && slowest == 0;
    }

    /** Returns whether the turning control cannot jump and the robot cannot stop to change it. */
    public boolean needsRamps() {
        return slowest > 0 && Double.isFinite(turnChange);
    }

    public double topSpeed() {
        return Math.max(forward, backward);
    }

    /** Returns 1 if the robot is at least as fast forwards as backwards, and otherwise −1. */
    public double fasterGear() {
        return forward >= backward ? 1 : -1;
    }

    /** Returns the radius of the tightest circle that the robot can keep to at top speed, in metres. */
    public double turningRadius() {
        double towing = model.towing()
                .map(it -> it.length() / Math.sin(Math.min(it.maxAngle(), Math.PI / 2)))
                .orElse(0.0);
        return model.isHolonomic() ? 0 : Math.max(towing, Math.min(radius(1, topSpeed()), radius(-1, topSpeed())));
    }

    /** Returns the top speed in the gear that has this sign. */
    public double speed(double gear) {
        return gear > 0 ? forward : backward;
    }

    /** Returns the size of the turning control's limit on the side that has this sign. */
    public double turnLimit(double side) {
        return side > 0 ? turn.max() : 0 - turn.min();
    }

    /**
     * Returns the radius of the tightest circle to the left (side 1) or the right (−1) at a signed speed, in metres;
     * infinite if the robot cannot turn that way.
     */
    public double radius(double side, double speed) {
        // A robot slows down for a tighter turn than its coupled limits allow at speed, as far as it can.
        double least = slowest > 0 ? slowest / coupled.turnRate(slowest) : 0;
        return Math.max(
                least,
                hasTurningCircle
                        ? 1 / (side > 0 ? leftCurvature : rightCurvature)
                        : Math.max(Math.abs(speed) / turnLimit(side * speed), speed * speed / coupled.lateral()));
    }

    /** Returns the least seconds for an arc at a steady speed; infinite if the robot cannot drive it. */
    public double seconds(double distance, double angle) {
        double length = Math.abs(distance);
        double driving = length == 0 ? 0 : length / speed(distance);
        if (angle == 0) {
            return driving;
        }
        if (hasTurningCircle
                && Math.abs(angle) > length * (angle * distance > 0 ? leftCurvature : rightCurvature) * (1 + SLACK)) {
            return Double.POSITIVE_INFINITY;
        }
        double turning =
                Math.max(hasTurningCircle ? 0 : Math.abs(angle) / turnLimit(angle), coupled.seconds(distance, angle));
        return slowest > 0 && turning * slowest > length * (1 + SLACK)
                ? Double.POSITIVE_INFINITY
                : Math.max(driving, turning);
    }
}
