package dev.wend.formulation.internal.planning;

import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Optional;

/**
 * A robot's limits as amounts for one step.
 *
 * @param distance the signed length of a step, in metres
 * @param angle its change of heading, in radians
 * @param distanceChange between successive steps; infinite without an acceleration limit
 * @param angleChange the same for a unicycle's turning
 * @param curvature a car's angle for each metre of signed distance
 * @param coupled what driving and turning together take in time; no constraint, but a part of that objective
 */
public record StepLimits(
        Range distance,
        Range angle,
        double distanceChange,
        double angleChange,
        Optional<Range> curvature,
        CoupledLimits coupled) {

    /** Returns the limits for steps of {@code dt} seconds. A car's steering rate is not among them. */
    public static StepLimits of(Robot robot, double dt) {
        Range distance = scaled(CoupledLimits.of(robot).narrow(robot.speed()), dt);
        double distanceChange = SpeedChange.of(robot).greatest() * dt * dt;
        Range turn = robot.drive().turn();
        Range curvature = RobotModel.of(robot.drive()).curvatures().orElse(null);
        if (curvature != null) {
            Range slow = scaled(curvature, distance.min());
            Range fast = scaled(curvature, distance.max());
            Range angle = new Range(Math.min(slow.min(), fast.min()), Math.max(slow.max(), fast.max()));
            return new StepLimits(
                    distance,
                    angle,
                    distanceChange,
                    Double.POSITIVE_INFINITY,
                    Optional.of(curvature),
                    CoupledLimits.of(robot));
        }
        return new StepLimits(
                distance,
                scaled(turn, dt),
                distanceChange,
                robot.drive().turnChange() * dt * dt,
                Optional.empty(),
                CoupledLimits.of(robot));
    }

    /** Returns the angles that a step of this signed length can turn. */
    public Range angleFor(double length) {
        return curvature.map(range -> scaled(range, length)).orElse(angle);
    }

    /** Returns the distances of one gear: forwards if positive, in reverse if negative, else all. */
    public Range distanceIn(int gear) {
        return gear == 0
                ? distance
                : new Range(
                        distance.clamp(gear > 0 ? 0 : distance.min()), distance.clamp(gear > 0 ? distance.max() : 0));
    }

    private static Range scaled(Range range, double factor) {
        return new Range(
                Math.min(range.min() * factor, range.max() * factor),
                Math.max(range.min() * factor, range.max() * factor));
    }
}
