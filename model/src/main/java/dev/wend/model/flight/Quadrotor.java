package dev.wend.model.flight;

import dev.wend.model.Range;
import dev.wend.model.internal.math.Numbers;

/**
 * Chen's quadrotor: a sphere that is moved by gravity and one thrust force, at zero yaw. It must be able to hover.
 *
 * @param radius in metres
 * @param mass in kilograms
 * @param thrust the least and the greatest, in newtons
 * @param tilt the limit on roll and on pitch, in radians
 * @param speed the greatest, in m/s
 * @param clearance the distance kept from everything, in metres
 * @param jerk how fast the acceleration may change, in m/s³; if infinite, it may jump
 */
public record Quadrotor(
        double radius, double mass, Range thrust, double tilt, double speed, double clearance, double jerk) {
    /** In m/s², along −z. */
    public static final double GRAVITY = 9.81;

    public Quadrotor {
        Numbers.requireSize("the radius", radius);
        Numbers.requireSize("the mass", mass);
        Numbers.requireNotNegative("the least thrust", thrust.min());
        Numbers.requireSize("the speed", speed);
        Numbers.requireNotNegative("the clearance", clearance);
        Numbers.requirePositive("the jerk", jerk);
        if (!(tilt > 0 && tilt < Math.PI / 2)) {
            throw new IllegalArgumentException(
                    "the tilt is " + Numbers.text(tilt) + " rad; give an angle above 0 and below a right angle");
        }
        if (thrust.min() >= mass * GRAVITY || thrust.max() <= mass * GRAVITY) {
            throw new IllegalArgumentException("hovering takes a thrust of " + Numbers.text(mass * GRAVITY)
                    + " N; give the thrust in newtons, as a range with that inside it");
        }
    }

    /** Returns a quadrotor without clearance or a limit on jerk. */
    public static Quadrotor of(double radius, double mass, Range thrust, double tilt, double speed) {
        return new Quadrotor(radius, mass, thrust, tilt, speed, 0, Double.POSITIVE_INFINITY);
    }

    /** Returns a copy that keeps this many metres from everything. */
    public Quadrotor withClearance(double clearance) {
        return new Quadrotor(radius, mass, thrust, tilt, speed, clearance, jerk);
    }

    /** Returns a copy whose acceleration begins and ends at 0, and changes by at most this many m/s³. */
    public Quadrotor withJerk(double jerk) {
        return new Quadrotor(radius, mass, thrust, tilt, speed, clearance, jerk);
    }
}
