package dev.wend.model.internal.math;

/**
 * The quickest way to cover a distance and stop: speed up, cruise, brake.
 *
 * @param acceleration infinite if the speed may jump
 * @param first the speed at the beginning, from 0 to {@code top}
 */
public record Trapezoid(double top, double acceleration, double first) {
    /** Returns the distance that it takes to stop at once. */
    public double braking() {
        return first * first / (2 * acceleration);
    }

    /** Returns the highest speed on the way. */
    public double peak(double distance) {
        return Double.isFinite(acceleration) ? Math.min(top, Math.sqrt(acceleration * fromRest(distance))) : top;
    }

    /** Returns the least time for a distance, or for the braking distance if that is more. */
    public double seconds(double distance) {
        double peak = peak(distance);
        return peak == 0 ? 0 : fromRest(distance) / peak + (peak - first) / acceleration;
    }

    /** Returns the greatest distance for a time. */
    public double distance(double seconds) {
        double whole = Math.max(seconds, first / acceleration) + first / acceleration;
        double peak = Double.isFinite(acceleration) ? Math.min(top, acceleration * whole / 2) : top;
        return peak * (whole - peak / acceleration) - braking();
    }

    private double fromRest(double distance) {
        return Math.max(distance, braking()) + braking();
    }
}
