package dev.wend.planners.internal.steering;

import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.CostWeights;

/**
 * Estimates the cost of driving arcs once their joints are smoothed, in the seconds of {@link CostWeights}.
 *
 * <p>An arc of length s and angle θ that takes t seconds costs w_t·t + w_s·|s| + w_θ·θ²/t, and w_r·|s| more in reverse.
 * A segment in one gear adds the time lost to its ramps, and a joint some of the time to change the control.
 */
public record CostEstimate(ArcLimits limits, CostWeights costs) {
    /** The share of the time to change the turning control that is lost; the rest passes while driving. */
    private static final double STEERING_LOSS = 0.4;

    private static final double TURN_RATE_LOSS = 0.2;

    /** Returns the cost of one arc at a steady speed; infinite if the robot cannot drive it. */
    public double steady(double distance, double angle) {
        return steady(distance, angle, limits.seconds(distance, angle));
    }

    double steady(double distance, double angle, double seconds) {
        return costs.time() * seconds
                + costs.distance() * Math.abs(distance)
                + (distance < 0 ? -distance * costs.reverse() : 0)
                + (angle == 0 || costs.turning() == 0 ? 0 : costs.turning() * angle * angle / seconds);
    }

    /** Returns what starting and stopping add to a segment of this signed length in one gear. */
    public double ramps(double distance) {
        if (distance == 0 || Double.isInfinite(limits.acceleration())) {
            return 0;
        }
        double speed = limits.speed(distance);
        return costs.time() * rampLoss(Math.abs(distance) / speed, speed / limits.acceleration());
    }

    /** Returns what a change of the turning control adds. */
    public double turnChange(double change) {
        return costs.time()
                * (limits.model().steersAtRest() ? STEERING_LOSS : TURN_RATE_LOSS)
                * Math.abs(change)
                / limits.turnChange();
    }

    /** Returns the turning control on an arc within a gear segment of some length, or 0 if the control may jump. */
    public double control(double distance, double angle, double segment) {
        if (angle == 0 || Double.isInfinite(limits.turnChange())) {
            return 0;
        }
        double steady = limits.model().turnOnArc(distance, angle, limits.seconds(distance, angle));
        // Smoothing spreads a small turn out, so that the control peaks lower.
        double speed = Math.min(limits.topSpeed(), Math.sqrt(limits.acceleration() * Math.abs(segment)) / 2);
        double area = Math.abs(angle) / limits.model().turnRateByTurn(speed, 0);
        double peak = Math.sqrt(area * limits.turnChange());
        return Numbers.clamp(steady, -peak, peak);
    }

    /** Returns the cost of the first {@code count} arcs, from rest to rest. */
    public double of(double[] distances, double[] angles, int count) {
        double cost = 0;
        double segment = 0;
        double control = 0;
        for (int i = 0; i < count; i++) {
            double distance = distances[i];
            double seconds = limits.seconds(distance, angles[i]);
            if (Double.isInfinite(seconds)) {
                return seconds;
            }
            cost += steady(distance, angles[i], seconds);
            if (segment * distance <= 0) {
                segment = 0;
                for (int j = i; j < count && distances[j] * distance > 0; j++) {
                    segment += distances[j];
                }
                cost += ramps(segment);
            }
            double next = control(distance, angles[i], segment);
            cost += turnChange(next - (i == 0 ? limits.model().atRest(next) : control));
            control = next;
        }
        return cost + turnChange(control - limits.model().atRest(control));
    }

    private static double rampLoss(double cruise, double ramp) {
        return cruise >= ramp ? ramp : 2 * Math.sqrt(cruise * ramp) - cruise;
    }
}
