package dev.wend.drivers.internal.board;

import dev.wend.model.internal.math.Numbers;

/**
 * One wheel's PI speed controller with feedforward: power ∝ v + Kp e + Ki ∫e dt, for the speed error e. It compares
 * distances, not speeds, so a lost reading loses nothing.
 */
final class WheelSpeedController {
    /** Full power, as the protocol counts it. */
    static final int FULL = 1000;

    /** Kp: well below 1, since a speed from encoder ticks is coarse and a period late. */
    private static final double PROPORTIONAL = 0.4;

    /** Ki, per second: it takes up a load within some tenths of a second. */
    private static final double INTEGRAL = 4;

    private final double fullSpeed;
    private double error;
    private double sum;

    WheelSpeedController(double fullSpeed) {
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
