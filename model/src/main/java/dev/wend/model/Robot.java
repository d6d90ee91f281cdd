package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A planar robot.
 *
 * @param footprint in the body frame: +x forward, origin on the axle
 * @param clearance the distance kept from everything, in metres
 * @param speed in m/s; the minimum may be 0 or above, but an omni robot's is the same in all directions
 * @param acceleration in m/s², or {@link Double#POSITIVE_INFINITY} if the speed may jump
 * @param deceleration the limit while the speed's size falls, in m/s²; if empty, {@code acceleration} is both
 * @param lateralAcceleration the limit on speed times turn rate, in m/s², or {@link Double#POSITIVE_INFINITY}
 * @param wheels the limit of a unicycle's wheels, if it has one
 */
public record Robot(
        Shape footprint,
        double clearance,
        Range speed,
        double acceleration,
        Drive drive,
        OptionalDouble deceleration,
        double lateralAcceleration,
        Optional<WheelLimit> wheels) {
    public Robot {
        Numbers.requireNotNegative("the clearance", clearance);
        Numbers.requirePositive("the top speed", speed.magnitude());
        Numbers.requirePositive("the acceleration", acceleration);
        if (Double.isFinite(acceleration) && !speed.contains(0)) {
            throw new IllegalArgumentException("a robot with an acceleration limit ends at rest, but its speed range"
                    + " leaves out 0; widen the range or remove the limit");
        }
        deceleration.ifPresent(value -> Numbers.requireSize("the deceleration", value));
        if (deceleration.isPresent() && Double.isInfinite(acceleration)) {
            throw new IllegalArgumentException(
                    "a robot with a deceleration limit cannot have a speed that jumps; give it an acceleration limit too");
        }
        Numbers.requirePositive("the lateral acceleration", lateralAcceleration);
        RobotModel model = RobotModel.of(drive);
        if (model.isHolonomic() && speed.min() != -speed.max()) {
            throw new IllegalArgumentException("an omni robot has one speed for all directions; give one number");
        }
        if (model.isHolonomic() && (deceleration.isPresent() || Double.isFinite(lateralAcceleration))) {
            throw new IllegalArgumentException("an omni robot has one acceleration for all directions; leave out the"
                    + " deceleration and the lateral acceleration");
        }
        if (wheels.isPresent() && (model.steersAtRest() || model.isHolonomic())) {
            throw new IllegalArgumentException("only a unicycle has a track and a wheel speed; leave them out");
        }
        if (wheels.isPresent() && wheels.get().speed() <= Math.abs(speed.clamp(0))) {
            throw new IllegalArgumentException(
                    "the wheel speed of " + Numbers.text(wheels.get().speed())
                            + " leaves nothing for turning; give one above the robot's least speed");
        }
    }

    /** Makes a robot that brakes as hard as it speeds up, and has no limit on driving and turning together. */
    public Robot(Shape footprint, double clearance, Range speed, double acceleration, Drive drive) {
        this(
                footprint,
                clearance,
                speed,
                acceleration,
                drive,
                OptionalDouble.empty(),
                Double.POSITIVE_INFINITY,
                Optional.empty());
    }

    /** Returns a differential drive with the same limits (m/s, rad/s) in both directions and no others. */
    public static Robot unicycle(Shape footprint, double speed, double turnRate) {
        return of(footprint, speed, new Drive.Unicycle(Range.symmetric(turnRate), Double.POSITIVE_INFINITY));
    }

    /** Returns a car with the same limits (m/s, radians) in both directions and no others. */
    public static Robot car(Shape footprint, double speed, double wheelbase, double steering) {
        return of(footprint, speed, new Drive.Car(wheelbase, Range.symmetric(steering), Double.POSITIVE_INFINITY));
    }

    /** Returns a holonomic base with a top speed in m/s, a top turn rate in rad/s that may be 0, and no other limits. */
    public static Robot omni(Shape footprint, double speed, double turnRate) {
        return of(footprint, speed, new Drive.Omni(Range.symmetric(turnRate), Double.POSITIVE_INFINITY));
    }

    private static Robot of(Shape footprint, double speed, Drive drive) {
        return new Robot(footprint, 0, Range.symmetric(speed), Double.POSITIVE_INFINITY, drive);
    }

    /** Returns the highest turn rate that the robot can reach, in rad/s. */
    public double topTurnRate() {
        return RobotModel.of(drive).turnRate(speed.magnitude(), drive.turn().magnitude());
    }

    /** Returns a copy that keeps this distance from everything, in metres. */
    public Robot withClearance(double clearance) {
        return new Robot(footprint, clearance, speed, acceleration, drive, deceleration, lateralAcceleration, wheels);
    }

    /** Returns a copy with these speed limits, in m/s. */
    public Robot withSpeed(Range speed) {
        return new Robot(footprint, clearance, speed, acceleration, drive, deceleration, lateralAcceleration, wheels);
    }

    /** Returns a copy with this acceleration limit, in m/s². */
    public Robot withAcceleration(double acceleration) {
        return new Robot(footprint, clearance, speed, acceleration, drive, deceleration, lateralAcceleration, wheels);
    }

    /** Returns a copy that turns in another way. */
    public Robot withDrive(Drive drive) {
        return new Robot(footprint, clearance, speed, acceleration, drive, deceleration, lateralAcceleration, wheels);
    }

    /** Returns a copy that brakes with this limit, in m/s². It must have an acceleration limit already. */
    public Robot withDeceleration(double deceleration) {
        return new Robot(
                footprint,
                clearance,
                speed,
                acceleration,
                drive,
                OptionalDouble.of(deceleration),
                lateralAcceleration,
                wheels);
    }

    /** Returns a copy with this limit on its speed times its turn rate, in m/s². */
    public Robot withLateralAcceleration(double lateralAcceleration) {
        return new Robot(footprint, clearance, speed, acceleration, drive, deceleration, lateralAcceleration, wheels);
    }

    /** Returns a copy of a unicycle whose wheels have a limit. */
    public Robot withWheels(WheelLimit wheels) {
        return new Robot(
                footprint,
                clearance,
                speed,
                acceleration,
                drive,
                deceleration,
                lateralAcceleration,
                Optional.of(wheels));
    }
}
