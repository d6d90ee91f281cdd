package dev.wend.refinement.internal;

import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Peak;
import dev.wend.model.internal.robot.Towing;

/** Keeps a trailer within its greatest angle: at the end of each stage, and where the angle peaks inside one. */
record HitchConstraint(Towing towing, StageModel robot) implements PathConstraint {
    /** What is kept of the limit against the error of the peak's search and of the solver, in radians. */
    private static final double RESERVE = 2e-4;

    /** Below this share of the limit, it does not matter where a stage's peak is. */
    private static final double NEAR = 0.8;

    @Override
    public void evaluate(Iterate iterate, int k) {
        double excess = peak(iterate, k).value() - allowed(iterate, k);
        iterate.violate(k, towing.length() * excess, towing.length() * RESERVE / 2);
    }

    private Peak peak(Iterate iterate, int k) {
        return towing.peak(iterate.motions[k], iterate.stages[k][robot.hitch], NEAR * towing.maxAngle(), RESERVE / 4);
    }

    /** The first and the last stage need no reserve at an end that is given, which may lie on the limit. */
    private double allowed(Iterate iterate, int k) {
        double given = k == 0
                ? iterate.stages[0][robot.hitch]
                : k + 1 == iterate.count ? iterate.stages[k + 1][robot.hitch] : 0;
        return Numbers.clamp(
                Math.abs(given) + RESERVE / 4, towing.maxAngle() - RESERVE, towing.maxAngle() + RESERVE / 4);
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double[] z = iterate.stages[k];
        double inside = peak(iterate, k).fraction();
        for (double fraction : new double[] {inside > 0 && inside < 1 ? inside : 0.5, 1}) {
            double angle = towing.advance(iterate.motions[k], z[robot.hitch], 0, fraction);
            double scale = Math.copySign(towing.length(), angle);
            double room = allowed(iterate, k) - RESERVE / 4 - Math.abs(angle);
            model.addConstraint(k, k, model.poseRow(iterate, k, fraction, 0, 0, 0, 1), scale, towing.length() * room);
        }
    }
}
