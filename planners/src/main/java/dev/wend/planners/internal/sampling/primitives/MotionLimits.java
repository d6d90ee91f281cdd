package dev.wend.planners.internal.sampling.primitives;

/** What bounds the primitives. A limit of {@link Double#POSITIVE_INFINITY} is none; the top speed is finite. */
public interface MotionLimits {
    /** Returns the top speed in m/s. */
    double topSpeed();

    /** Returns the greatest acceleration along a unit vector, in m/s². */
    double acceleration(double[] direction);

    /**
     * Returns the greatest acceleration in a corner that turns by {@code angle}. It is more than
     * {@link #acceleration} on wheels, where friction supplies the part across the path.
     */
    default double cornerAcceleration(double[] direction, double angle) {
        return acceleration(direction);
    }

    /** Returns how fast the acceleration may change (Chen's K), in m/s³. A limit puts ramps on every primitive. */
    default double jerk() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns how fast the direction of travel may turn, in rad/s: a wheeled robot's turn rate. */
    default double turnRate() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns how fast the turn rate may change, in rad/s². A limit puts ramps on the corners. */
    default double turnAcceleration() {
        return Double.POSITIVE_INFINITY;
    }

    /** A vehicle with the same limits in every direction. */
    record Isotropic(double topSpeed, double acceleration, double jerk, double turnRate, double turnAcceleration)
            implements MotionLimits {
        @Override
        public double acceleration(double[] direction) {
            return acceleration;
        }
    }
}
