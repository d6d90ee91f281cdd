package dev.wend.drivers;

import dev.wend.drivers.internal.Poses;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.Motion;

/**
 * The geometry of a differential or skid-steer drive. Wheel speeds are at the rim, in m/s.
 *
 * @param radius in metres
 * @param track between the left and the right wheels, in metres
 * @param ticksPerTurn encoder counts for one turn of a wheel
 * @param skid how many times wider than its track the robot behaves in a turn: 1 for a differential drive
 * @param pivot how far ahead of the origin a skid-steer robot turns, in metres: Chen's x_ICR
 */
public record Wheels(double radius, double track, double ticksPerTurn, double skid, double pivot) {
    public Wheels {
        Numbers.requireSize("the wheel radius", radius);
        Numbers.requireSize("the track", track);
        Numbers.requireSize("the number of ticks per turn", ticksPerTurn);
        Numbers.requireSize("the skid factor", skid);
        Numbers.requireFinite("the pivot", pivot);
    }

    /** Returns wheels that roll without skidding. */
    public static Wheels differential(double radius, double track, double ticksPerTurn) {
        return new Wheels(radius, track, ticksPerTurn, 1, 0);
    }

    /** Returns the left wheel's speed for a speed in m/s and a turn rate in rad/s. */
    public double left(double speed, double turnRate) {
        return speed - turnRate * track * skid / 2;
    }

    /** Returns the right wheel's speed for a speed in m/s and a turn rate in rad/s. */
    public double right(double speed, double turnRate) {
        return left(speed, -turnRate);
    }

    /** Returns the turn rate in rad/s for two wheel speeds. The robot's speed is their mean. */
    public double turnRate(double left, double right) {
        return (right - left) / (track * skid);
    }

    public double metresPerTick() {
        return Angles.FULL_TURN * radius / ticksPerTurn;
    }

    /** Returns the pose after the wheels have rolled these distances, in metres, at a constant ratio. */
    public Pose advance(Pose from, double left, double right) {
        Pose axle = Poses.compose(from, new Pose(pivot, 0, 0));
        Pose moved = Motion.arc((left + right) / 2, turnRate(left, right)).apply(axle);
        return Poses.compose(moved, new Pose(-pivot, 0, 0));
    }
}
