package dev.wend.solvers.internal.staged;

import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.math.Numbers;

/**
 * What a step of signed length s and angle Δθ costs: a weight on s² + Δθ², plus the time that the slowest of driving, turning and
 * the faster wheel takes. It is convex in both.
 *
 * @param forward seconds for a metre ahead, and {@code reverse} for one back; no fewer than the wheels need
 * @param left seconds for a radian anticlockwise, and {@code right} for one clockwise
 */
record StepCost(double squares, double forward, double reverse, double left, double right, CoupledLimits wheels) {
    static final CoupledLimits NO_WHEELS = new CoupledLimits(Double.POSITIVE_INFINITY, 0, 0);

    double of(double distance, double angle) {
        double driving = distance > 0 ? forward * distance : -reverse * distance;
        double turning = turning(angle);
        double time = driving > turning ? driving : turning;
        return squares * (distance * distance + angle * angle)
                + (wheels.perMetre() > 0 ? Math.max(time, wheels.wheelSeconds(distance, angle)) : time);
    }

    private double turning(double angle) {
        return angle > 0 ? left * angle : -right * angle;
    }

    /**
     * Returns the length s ≥ 0 in a gear that minimises the time, less pull · s, plus s² / σ for a softness σ. Driving is free while
     * the robot turns, then costs what it does the wheels, and then its full price.
     */
    double cheapest(double gear, double angle, double pull, double softness) {
        double price = gear > 0 ? forward : reverse;
        double free = turning(angle) / price;
        double shared = free;
        if (wheels.perMetre() > 0) {
            double spinning = wheels.wheelSeconds(0, angle);
            free = Numbers.clamp((turning(angle) - spinning) / wheels.perMetre(), 0, free);
            shared = price > wheels.perMetre()
                    ? Math.max(shared, spinning / (price - wheels.perMetre()))
                    : Double.POSITIVE_INFINITY;
        }
        double beyond = wanted(pull - price, softness);
        if (beyond > shared) {
            return beyond;
        }
        double between = wanted(pull - wheels.perMetre(), softness);
        return between > free ? Math.min(between, shared) : Math.min(wanted(pull, softness), free);
    }

    private static double wanted(double gain, double softness) {
        return gain > 0 ? softness * gain / 2 : 0;
    }
}
