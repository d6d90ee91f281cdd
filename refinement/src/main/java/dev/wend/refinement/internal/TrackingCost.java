package dev.wend.refinement.internal;

import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;

/** Half a weight times the squared distance of each stage's end from where a timetable has it then. */
record TrackingCost(Timetable timetable, double weight) implements CostTerm {
    /** Being a reach off costs as much as driving five, so the timetable outweighs every other cost. */
    private static final double STIFFNESS = 10;

    TrackingCost(Timetable timetable, Transcription problem) {
        this(timetable, STIFFNESS * problem.metreCost / problem.reach);
    }

    @Override
    public double value(Iterate iterate, int k) {
        return of(k, iterate.stages[k + 1]);
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        Point target = timetable.target(k);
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
        Point target = timetable.target(k);
        return weight / 2 * Math.pow(Numbers.norm(end[StageModel.X] - target.x(), end[StageModel.Y] - target.y()), 2);
    }
}
