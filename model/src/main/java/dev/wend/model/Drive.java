package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import java.util.Optional;

/** How a robot turns. A rate limit of {@link Double#POSITIVE_INFINITY} means none: the value may jump. */
public sealed interface Drive {
    /** Returns the limits of the turning control: the turn rate in rad/s, or the steering angle in radians. */
    Range turn();

    /** Returns how fast the turning control may change, per second. */
    double turnChange();

    /** Returns the trailer that the robot pulls, if any. */
    default Optional<Trailer> trailer() {
        return Optional.empty();
    }

    /**
     * A differential or skid-steer drive.
     *
     * @param turnRate in rad/s
     * @param turnAcceleration in rad/s²
     */
    record Unicycle(Range turnRate, double turnAcceleration) implements Drive {
        public Unicycle {
            requireBothSides("the turn rate", turnRate);
            Numbers.requirePositive("the turn acceleration", turnAcceleration);
        }

        @Override
        public Range turn() {
            return turnRate;
        }

        @Override
        public double turnChange() {
            return turnAcceleration;
        }
    }

    /**
     * A car, whose origin is the middle of its rear axle.
     *
     * @param wheelbase in metres
     * @param steering in radians, short of a right angle
     * @param steeringRate in rad/s
     * @param trailer the one that it pulls, if any
     */
    record Car(double wheelbase, Range steering, double steeringRate, Optional<Trailer> trailer) implements Drive {
        public Car {
            Numbers.requireSize("the wheelbase", wheelbase);
            requireBothSides("the steering", steering);
            if (steering.magnitude() >= Math.PI / 2) {
                throw new IllegalArgumentException("the steering reaches " + Numbers.text(steering.magnitude())
                        + "; give it in radians, below 1.57");
            }
            Numbers.requirePositive("the steering rate", steeringRate);
        }

        /** Makes a car without a trailer. */
        public Car(double wheelbase, Range steering, double steeringRate) {
            this(wheelbase, steering, steeringRate, Optional.empty());
        }

        /** Returns a copy that pulls a trailer. */
        public Car withTrailer(Trailer trailer) {
            return new Car(wheelbase, steering, steeringRate, Optional.of(trailer));
        }

        @Override
        public Range turn() {
            return steering;
        }

        @Override
        public double turnChange() {
            return steeringRate;
        }
    }

    /**
     * A holonomic base, such as one with mecanum wheels or swerve modules. It moves in any direction whatever its heading, and
     * the robot's speed and acceleration limit the lengths of those vectors.
     *
     * @param turnRate in rad/s; [0, 0] if it cannot turn
     * @param turnAcceleration in rad/s²
     */
    record Omni(Range turnRate, double turnAcceleration) implements Drive {
        public Omni {
            if (!turnRate.contains(0)) {
                throw new IllegalArgumentException("the turn rate is limited to [" + Numbers.text(turnRate.min()) + ", "
                        + Numbers.text(turnRate.max()) + "]; give a range that holds 0");
            }
            Numbers.requirePositive("the turn acceleration", turnAcceleration);
        }

        @Override
        public Range turn() {
            return turnRate;
        }

        @Override
        public double turnChange() {
            return turnAcceleration;
        }
    }

    private static void requireBothSides(String what, Range range) {
        if (!range.contains(0) || range.width() == 0) {
            throw new IllegalArgumentException(what + " is limited to [" + Numbers.text(range.min()) + ", "
                    + Numbers.text(range.max()) + "]; give a range that holds 0 and lets the robot turn");
        }
    }
}
