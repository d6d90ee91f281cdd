package dev.wend.refinement.internal;

import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.CostWeights;

/**
 * The weighted sum of a stage's duration and the length of its displacement d. The model takes |d| ≤ (|d|² / r + r) / 2 with r
 * the present length, which is exact there and never too hopeful (Weiszfeld, 1937).
 */
record HolonomicTravelCost(CostWeights weights, StageModel robot) implements CostTerm {
    /** A stage that stands takes this share of what it could drive for its r. */
    private static final double LEAST_LENGTH = 0.02;

    @Override
    public double value(Iterate iterate, int k) {
        return of(iterate.stages[k]);
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double[] z = iterate.stages[k];
        model.qp.addLinear(k, robot.duration, weights.time());
        Vector2 moved = robot.pace(z, 0.5);
        double least = LEAST_LENGTH * robot.topSpeed * Math.max(z[robot.duration], Mesh.SHORTEST);
        double weight = weights.distance() / Math.max(moved.norm(), least);
        for (int axis = 0; axis < 2; axis++) {
            double[] row = model.emptyRow();
            robot.addPaceGradient(z, 0.5, 1 - axis, axis, row);
            model.qp.addSquare(k, row, weight, weight * (axis == 0 ? moved.x() : moved.y()));
        }
    }

    @Override
    public double predicted(Iterate iterate, int k, ConvexModel model, double[][] next) {
        return of(next[k]);
    }

    private double of(double[] z) {
        return weights.time() * z[robot.duration]
                + weights.distance() * robot.pace(z, 0.5).norm();
    }
}
