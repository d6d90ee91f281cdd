package dev.wend.solvers.internal.staged;

/**
 * What a step of signed length s and angle Δθ costs: a weight on s² + Δθ², plus the time that the slower of driving and turning
 * takes. It is convex in both.
 *
 * @param forward seconds for a metre ahead, and {@code reverse} for one back
 * @param left seconds for a radian anticlockwise, and {@code right} for one clockwise
 */
record StepCost(double squares, double forward, double reverse, double left, double right) {
    double of(double distance, double angle) {
        double driving = distance > 0 ? forward * distance : -reverse * distance;
        double turning = turning(angle);
        return squares * (distance * distance + angle * angle) + (driving > turning ? driving : turning);
    }

    double turning(double angle) {
        return angle > 0 ? left * angle : -right * angle;
    }
}
