package dev.wend.model.internal.limits;

import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Peak;
import dev.wend.model.internal.robot.Motion;
import java.util.Optional;

/**
 * The limits on a robot's speed v and turn rate ω together: |v ω| ≤ A, and w |v| + t |ω| ≤ 1 for the faster wheel. Like a
 * {@link dev.wend.model.internal.robot.RobotModel}'s, its methods serve for rates and for the amounts of an interval.
 *
 * @param lateral A, in m/s²; infinite if there is no such limit
 * @param perMetre w, the seconds that a metre takes the wheels; 0 if they have no limit
 * @param perRadian t, likewise
 */
public record CoupledLimits(double lateral, double perMetre, double perRadian) {
    /** The greatest lateral acceleration of an interval is found to within this share of the limit. */
    private static final double ACCURACY = 1e-7;

    public static CoupledLimits of(Robot robot) {
        return new CoupledLimits(
                robot.lateralAcceleration(),
                robot.wheels().map(wheels -> 1 / wheels.speed()).orElse(0.0),
                robot.wheels()
                        .map(wheels -> wheels.track() / 2 / wheels.speed())
                        .orElse(0.0));
    }

    public boolean exist() {
        return Double.isFinite(lateral) || perMetre > 0;
    }

    /** Returns the least time for an arc at a steady speed. For a speed and a turn rate, it is the share of the limits in use. */
    public double seconds(double distance, double angle) {
        return exist() ? Math.max(wheelSeconds(distance, angle), Math.sqrt(Math.abs(distance * angle) / lateral)) : 0;
    }

    public double wheelSeconds(double distance, double angle) {
        return perMetre * Math.abs(distance) + perRadian * Math.abs(angle);
    }

    /** Returns the greatest |ω| that they allow at a speed; infinite if any. */
    public double turnRate(double speed) {
        double wheels =
                perMetre > 0 ? Math.max(0, 1 - perMetre * Math.abs(speed)) / perRadian : Double.POSITIVE_INFINITY;
        return Math.min(wheels, lateral / Math.abs(speed));
    }

    /** Returns a range of speeds without those that the wheels cannot reach. */
    public Range narrow(Range speeds) {
        double lowest = Math.max(speeds.min(), -1 / perMetre);
        double highest = Math.min(speeds.max(), 1 / perMetre);
        return new Range(lowest, highest);
    }

    /** Returns the peak of |v ω| over an interval of so many seconds, as an amount, or a share of the limit if it stays below that. */
    public Peak peak(Motion motion, double seconds, double share) {
        double limit = lateral * seconds * seconds;
        return Peak.of(
                fraction -> motion.pace(fraction) * motion.turning(fraction),
                motion.model().lateralBend(motion),
                share * limit,
                ACCURACY * limit);
    }

    /** Says which limit an interval of so many seconds exceeds at any instant by more than a slack in its own unit, if any. */
    public Optional<String> excess(Motion motion, double seconds, double slack) {
        // The faster wheel's speed is convex in time, so it is greatest at an end.
        double share = Math.max(
                        wheelSeconds(motion.pace0(), motion.turning(0)),
                        wheelSeconds(motion.pace1(), motion.turning(1)))
                / seconds;
        if (share > 1 + slack * perMetre) {
            return over("wheel speed", share / perMetre, 1 / perMetre);
        }
        double sideways = Double.isFinite(lateral) ? peak(motion, seconds, 1).value() / (seconds * seconds) : 0;
        return sideways > lateral * (1 + ACCURACY) + slack
                ? over("lateral acceleration", sideways, lateral)
                : Optional.empty();
    }

    private static Optional<String> over(String what, double value, double limit) {
        return Optional.of(
                "the " + what + " reaches " + Numbers.text(value) + ", over the limit of " + Numbers.text(limit) + ",");
    }
}
