package dev.wend.drivers.internal.board;

import dev.wend.model.internal.math.Numbers;

/**
 * One wheel's speed loop: power in proportion to the wanted speed, and a proportional-integral correction. It compares
 * distances, not speeds, so a lost reading loses nothing.
 */
final class WheelLoop {
    /** Full power, as the protocol counts it. */
    static final int FULL = 1000;

    private static final double PROPORTIONAL = 0.4;

    /** Per second. */
    private static final double INTEGRAL = 4;

    private final double fullSpeed;
    private double error;
    private double sum;

    WheelLoop(double fullSpeed) {
        this.fullSpeed = fullSpeed;
    }

    /** Notes that the wheel rolled this many metres less than it was asked to, over a time in seconds. */
    void observe(double shortfall, double span) {
        error = shortfall / span;
        sum += INTEGRAL * shortfall;
    }

    /** Returns the power for a speed in m/s. */
    int power(double speed) {
        // The sum is never more than the motor can give, so it does not wind up.
        sum = Numbers.clamp(sum, Math.min(0, -fullSpeed - speed), Math.max(0, fullSpeed - speed));
        return openLoop(speed + PROPORTIONAL * error + sum);
    }

    int openLoop(double speed) {
        return (int) Math.round(FULL * Numbers.clamp(speed / fullSpeed, -1, 1));
    }
}
