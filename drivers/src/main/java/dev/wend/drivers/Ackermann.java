package dev.wend.drivers;

import dev.wend.model.internal.math.Numbers;

/**
 * The geometry of a car, for drivers of one. The steering angle is that of a wheel in the middle of the front axle, in
 * radians. For odometry and for the speeds of the rear wheels, use {@link Wheels} with the {@link #turnRate}.
 *
 * @param wheelbase in metres
 * @param track between the front wheels' pivots, in metres
 */
public record Ackermann(double wheelbase, double track) {
    public Ackermann {
        Numbers.requireSize("the wheelbase", wheelbase);
        Numbers.requireNotNegative("the track", track);
    }

    /** Returns the turn rate in rad/s at a speed in m/s. */
    public double turnRate(double speed, double steering) {
        return speed * Math.tan(steering) / wheelbase;
    }

    /** Returns the steering that gives a turn rate at a speed, or 0 at rest. */
    public double steering(double speed, double turnRate) {
        return speed == 0 ? 0 : Math.atan(turnRate * wheelbase / speed);
    }

    /** Returns the angle at which the left front wheel rolls about the same centre as the rear ones. */
    public double leftAngle(double steering) {
        double tan = Math.tan(steering);
        return Math.atan2(wheelbase * tan, wheelbase - tan * track / 2);
    }

    /** Returns the same for the right front wheel. */
    public double rightAngle(double steering) {
        return -leftAngle(-steering);
    }
}
