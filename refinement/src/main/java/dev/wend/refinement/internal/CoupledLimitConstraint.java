package dev.wend.refinement.internal;

import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.Motion;

/**
 * Keeps the {@link CoupledLimits}. For a stage of h seconds with the pace s and the turning Δθ, each is a row p |s| + q |Δθ| ≤ h.
 * The wheels' limit is one as it stands. The lateral one is not convex, and takes the tangent at a point (v₀, ω₀) of v ω = A, which
 * lies wholly inside it: s ω₀ + Δθ v₀ ≥ 2 √(A s Δθ).
 */
record CoupledLimitConstraint(CoupledLimits limits, StageModel robot) implements PathConstraint {
    /** What is kept of a stage's time against the solver's error: this share, and the time for this many metres. */
    private static final double RESERVE = 2e-5;

    private static final double RESERVED_METRES = 1e-6;

    /** Below this share of the lateral limit, it does not matter where a stage's peak is. */
    private static final double NEAR = 0.5;

    @Override
    public void evaluate(Iterate iterate, int k) {
        Motion motion = iterate.motions[k];
        double h = iterate.stages[k][robot.duration];
        for (double fraction : fractions(motion, h)) {
            double needed = limits.seconds(motion.pace(fraction), motion.turning(fraction));
            iterate.violate(k, robot.topSpeed * (needed - allowed(h)), robot.topSpeed * RESERVE * h / 2);
        }
    }

    private double allowed(double seconds) {
        return seconds * (1 - RESERVE) - RESERVED_METRES / robot.topSpeed;
    }

    private double[] fractions(Motion motion, double seconds) {
        if (robot.speed < 0 && robot.turn < 0) {
            return new double[] {0};
        }
        if (Double.isInfinite(limits.lateral())) {
            return new double[] {0, 1};
        }
        double peak = limits.peak(motion, seconds, NEAR).fraction();
        return new double[] {0, peak > 0 && peak < 1 ? peak : 0.5, 1};
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        Motion motion = iterate.motions[k];
        for (double fraction : fractions(motion, iterate.stages[k][robot.duration])) {
            if (limits.perMetre() > 0) {
                addRows(iterate, k, fraction, limits.perMetre(), limits.perRadian(), model);
            }
            if (Double.isFinite(limits.lateral())) {
                double radius = Math.abs(motion.pace(fraction))
                        / Math.max(Math.abs(motion.turning(fraction)), Double.MIN_NORMAL);
                double slowest = Math.min(robot.topSpeed, limits.lateral() / robot.topTurnRate);
                double speed = Numbers.clamp(Math.sqrt(limits.lateral() * radius), slowest, robot.topSpeed);
                addRows(iterate, k, fraction, 0.5 / speed, 0.5 * speed / limits.lateral(), model);
            }
        }
    }

    private void addRows(
            Iterate iterate, int k, double fraction, double perMetre, double perRadian, ConvexModel model) {
        double[] z = iterate.stages[k];
        Motion motion = iterate.motions[k];
        for (int signs = 0; signs < 4; signs++) {
            double along = (signs & 1) == 0 ? perMetre : -perMetre;
            double around = (signs & 2) == 0 ? perRadian : -perRadian;
            double[] row = model.emptyRow();
            row[robot.duration] = RESERVE - 1;
            robot.addPaceGradient(z, fraction, along, row);
            robot.addTurningGradient(z, motion, fraction, around, row);
            double room =
                    allowed(z[robot.duration]) - along * motion.pace(fraction) - around * motion.turning(fraction);
            model.addConstraint(k, k, row, robot.topSpeed, robot.topSpeed * room);
        }
    }
}
