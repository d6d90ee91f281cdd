package dev.wend.drivers;

import dev.wend.model.internal.math.Numbers;

/**
 * How the simulated robot differs from its model.
 *
 * @param speedSlip the share of the speed that is lost, below 1
 * @param turnSlip the share of the turn rate, or of a car's curvature, that is lost
 * @param lag the time constant of both actuators, in seconds
 * @param delay from a command to the actuators, in seconds
 * @param noise the standard deviation of each measured coordinate, in metres, and of the heading, in radians
 * @param realTime whether to wait for the wall clock
 */
public record SimOptions(
        double speedSlip, double turnSlip, double lag, double delay, double noise, long seed, boolean realTime) {
    /** Exact kinematics, as fast as they can be computed. */
    public static final SimOptions EXACT = new SimOptions(0, 0, 0, 0, 0, 0, false);

    public SimOptions {
        for (double slip : new double[] {speedSlip, turnSlip}) {
            if (!(Math.abs(slip) < 1)) {
                throw new IllegalArgumentException(
                        "the slip is " + Numbers.text(slip) + "; give a share between -1 and 1, such as 0.1");
            }
        }
        Numbers.requireNotNegative("the lag", lag);
        Numbers.requireNotNegative("the delay", delay);
        Numbers.requireNotNegative("the noise", noise);
    }

    public SimOptions withSlip(double speedSlip, double turnSlip) {
        return new SimOptions(speedSlip, turnSlip, lag, delay, noise, seed, realTime);
    }

    public SimOptions withLag(double lag) {
        return new SimOptions(speedSlip, turnSlip, lag, delay, noise, seed, realTime);
    }

    public SimOptions withDelay(double delay) {
        return new SimOptions(speedSlip, turnSlip, lag, delay, noise, seed, realTime);
    }

    public SimOptions withNoise(double noise, long seed) {
        return new SimOptions(speedSlip, turnSlip, lag, delay, noise, seed, realTime);
    }

    public SimOptions withRealTime(boolean realTime) {
        return new SimOptions(speedSlip, turnSlip, lag, delay, noise, seed, realTime);
    }
}
