package dev.wend.model.internal.math;

/**
 * The quickest way to cover a distance and stop: speed up, cruise, brake.
 *
 * @param acceleration infinite if the speed may jump, like {@code deceleration}
 * @param first the speed at the beginning, from 0 to {@code top}
 */
public record Trapezoid(double top, double acceleration, double deceleration, double first) {
    /** Returns the distance that it takes to stop at once. */
    public double braking() {
        return first * first / (2 * deceleration);
    }

    /** Returns the highest speed on the way. */
    public double peak(double distance) {
        return Double.isFinite(mean()) ? Math.min(top, Math.sqrt(mean() * fromRest(distance))) : top;
    }

    /** Returns the least time for a distance, or for the braking distance if that is more. */
    public double seconds(double distance) {
        double peak = peak(distance);
        return peak == 0 ? 0 : fromRest(distance) / peak + peak / mean() - first / acceleration;
    }

    /** Returns the greatest distance for a time. */
    public double distance(double seconds) {
        double whole = Math.max(seconds, first / deceleration) + first / acceleration;
        double peak = Double.isFinite(mean()) ? Math.min(top, mean() * whole / 2) : top;
        return peak * (whole - peak / mean()) - runUp();
    }

    /** Unequal ramps take as long, and go as far, as two at their harmonic mean. */
    private double mean() {
        return 2 / (1 / acceleration + 1 / deceleration);
    }

    private double runUp() {
        return first * first / (2 * acceleration);
    }

    private double fromRest(double distance) {
        return Math.max(distance, braking()) + runUp();
    }
}
