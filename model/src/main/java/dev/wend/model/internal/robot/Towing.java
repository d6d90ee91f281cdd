package dev.wend.model.internal.robot;

import dev.wend.model.internal.math.Arctangent;
import dev.wend.model.internal.math.Peak;
import java.util.Optional;

/**
 * The kinematics of a trailer that is hitched at the origin. With the car's pace s and turning θ′ over a {@link Motion}, the
 * hitch angle φ follows
 *
 * <pre>φ′ = θ′ − s sin φ / L</pre>
 *
 * It settles while the car drives forwards, and grows by the factor e with each length L in reverse.
 *
 * @param length L, in metres
 * @param maxAngle the limit on |φ|
 */
public record Towing(double length, double maxAngle) {
    /** Radians of heading, of steering or of the trailer's swing for each Runge–Kutta step. */
    private static final double STEP_ANGLE = 0.04;

    /** What rounding may add to the limit, in radians. */
    private static final double SLACK = 1e-6;

    /** Returns φ at fraction {@code to} of a motion, given its value at fraction {@code from}. */
    public double advance(Motion motion, double hitch, double from, double to) {
        double span = to - from;
        if (motion.model().isArc(motion)) {
            double middle = (from + to) / 2;
            return afterArc(hitch, motion.pace(middle) * span, motion.turning(middle) * span);
        }
        double change = motion.fastestTurn() + fastestSwing(motion) + Math.abs(motion.turn1() - motion.turn0());
        int steps = 2 + (int) (Math.abs(span) * change / STEP_ANGLE);
        double h = span / steps;
        double angle = hitch;
        for (int i = 0; i < steps; i++) {
            double at = from + i * h;
            double k1 = rate(motion, at, angle);
            double k2 = rate(motion, at + h / 2, angle + h * k1 / 2);
            double k3 = rate(motion, at + h / 2, angle + h * k2 / 2);
            angle += h * (k1 + 2 * k2 + 2 * k3 + rate(motion, at + h, angle + h * k3)) / 6;
        }
        return angle;
    }

    private double rate(Motion motion, double fraction, double hitch) {
        return motion.turning(fraction) - motion.pace(fraction) * Math.sin(hitch) / length;
    }

    /**
     * Returns φ after an arc. There tan(φ/2) obeys a Riccati equation, so (sin φ/2, cos φ/2) obeys a linear one with the
     * matrix M = [−a, b; −b, a], for a = distance / 2L and b = angle / 2. Since M² = (a² − b²) I, exp M is a multiple of I + g M.
     */
    public double afterArc(double hitch, double distance, double angle) {
        double a = distance / (2 * length);
        double b = angle / 2;
        double square = a * a - b * b;
        if (square < -1) {
            return afterArc(afterArc(hitch, distance / 2, angle / 2), distance / 2, angle / 2);
        }
        double root = Math.sqrt(Math.abs(square));
        double g = root == 0 ? 1 : (square > 0 ? Math.tanh(root) : Math.tan(root)) / root;
        return hitch + 2 * Arctangent.of(g * (b - a * Math.sin(hitch)), 1 + g * a * Math.cos(hitch));
    }

    /** Returns an upper bound of the trailer's turning, in radians per unit of the fraction. */
    public double fastestSwing(Motion motion) {
        return motion.fastestPace() / length;
    }

    /** Returns an upper bound of the change of that. */
    public double swingChange(Motion motion) {
        return Math.abs(motion.pace1() - motion.pace0()) / length
                + fastestSwing(motion) * (motion.fastestTurn() + fastestSwing(motion));
    }

    /** Returns the peak of |φ| over a motion to an accuracy, or {@code floor} if it stays below that. */
    public Peak peak(Motion motion, double hitch, double floor, double accuracy) {
        // Along an arc in one gear φ moves one way only, so it is greatest at an end.
        boolean monotone = motion.model().isArc(motion) && motion.pace0() * motion.pace1() >= 0;
        double bend = monotone ? 0 : motion.model().turningChange(motion) + swingChange(motion);
        return Peak.of(fraction -> fraction == 0 ? hitch : advance(motion, hitch, 0, fraction), bend, floor, accuracy);
    }

    /** Returns the peak of |φ| over a motion, if that exceeds the limit at any instant. */
    public Optional<Peak> excess(Motion motion, double hitch) {
        return Optional.of(peak(motion, hitch, maxAngle + SLACK / 2, SLACK / 2))
                .filter(peak -> peak.value() > maxAngle + SLACK);
    }
}
