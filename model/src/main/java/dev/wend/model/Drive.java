package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/** How a robot turns. A rate limit of {@link Double#POSITIVE_INFINITY} means none: the value may jump. */
public sealed interface Drive {
    /** Returns the limits of the turning control: the turn rate in rad/s, or the steering angle in radians. */
    Range turn();

    /** Returns how fast the turning control may change, per second. */
    double turnChange();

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
     */
    record Car(double wheelbase, Range steering, double steeringRate) implements Drive {
        public Car {
            Numbers.requireSize("the wheelbase", wheelbase);
            requireBothSides("the steering", steering);
            if (steering.magnitude() >= Math.PI / 2) {
                throw new IllegalArgumentException("the steering reaches " + Numbers.text(steering.magnitude())
                        + "; give it in radians, below 1.57");
            }
            Numbers.requirePositive("the steering rate", steeringRate);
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

    private static void requireBothSides(String what, Range range) {
        if (!range.contains(0) || range.width() == 0) {
            throw new IllegalArgumentException(what + " is limited to [" + Numbers.text(range.min()) + ", "
                    + Numbers.text(range.max()) + "]; give a range that holds 0 and lets the robot turn");
        }
    }
}
