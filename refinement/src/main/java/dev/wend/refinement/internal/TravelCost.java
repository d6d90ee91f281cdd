package dev.wend.refinement.internal;

import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.robot.Motion;

/** The weighted sum of a stage's duration h, its distance |s| and its distance in reverse. */
record TravelCost(CostWeights weights, StageModel robot) implements CostTerm {
    @Override
    public double value(Iterate iterate, int k) {
        return of(iterate.motions[k], iterate.motions[k].pace(0.5), iterate.stages[k][robot.duration]);
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        model.qp.addLinear(k, robot.duration, weights.time());
        // |s| is s plus twice the part in reverse, which an elastic row prices.
        double reversing = 2 * weights.distance() + weights.reverse();
        if (reversing > 0) {
            model.qp.addSquare(k, model.distanceRows[k], 0, weights.distance());
            model.qp.addRow(k, model.distanceRows[k], -1, iterate.motions[k].pace(0.5), reversing);
        }
    }

    @Override
    public double predicted(Iterate iterate, int k, ConvexModel model, double[][] next) {
        Motion motion = iterate.motions[k];
        return of(motion, model.predict(k, motion.pace(0.5), model.distanceRows[k]), next[k][robot.duration]);
    }

    /** The last term is what a change of gear within the stage adds to its net distance, which the model cannot see. */
    private double of(Motion motion, double distance, double seconds) {
        return weights.time() * seconds
                + weights.distance() * Math.abs(distance)
                + weights.reverse() * Math.max(0, -distance)
                + (weights.distance() + weights.reverse() / 2) * (motion.length() - Math.abs(motion.pace(0.5)));
    }
}
