package dev.wend.refinement.internal;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Numbers;
import java.util.List;

/** Half a weight times the squared distance of each stage's end from the line between the targets of its step. */
record TrackingCost(List<Pose> targets, double weight) implements CostTerm {
    /** Being a reach off costs as much as driving five, so tracking outweighs every other cost. */
    private static final double STIFFNESS = 10;

    TrackingCost(List<Pose> targets, Transcription problem) {
        this(targets, STIFFNESS * problem.metreCost / problem.reach);
    }

    @Override
    public double value(Iterate iterate, int k) {
        return of(k, iterate.stages[k + 1]);
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        Point target = target(k);
        for (int axis = StageModel.X; axis <= StageModel.Y; axis++) {
            double error = iterate.stages[k + 1][axis] - (axis == StageModel.X ? target.x() : target.y());
            model.qp.addSquare(k + 1, axis, weight);
            model.qp.addLinear(k + 1, axis, weight * error);
        }
    }

    @Override
    public double predicted(Iterate iterate, int k, ConvexModel model, double[][] next) {
        return of(k, next[k + 1]);
    }

    private double of(int k, double[] end) {
        Point target = target(k);
        return weight / 2 * Math.pow(Numbers.norm(end[StageModel.X] - target.x(), end[StageModel.Y] - target.y()), 2);
    }

    private Point target(int stage) {
        double place = Math.min((stage + 1.0) / TimetableConstraint.STAGES_PER_STEP, targets.size() - 1);
        Pose from = targets.get((int) place);
        Pose to = targets.get((int) Math.ceil(place));
        double along = place - (int) place;
        return new Point(from.x() + along * (to.x() - from.x()), from.y() + along * (to.y() - from.y()));
    }
}
