package dev.wend.refinement.internal;

/** A weight times ∫ω² dt, which for a stage that turns by Δθ in h seconds is taken as Δθ² / h. */
record TurnRateCost(double weight, StageModel robot) implements CostTerm {
    @Override
    public double value(Iterate iterate, int k) {
        double[] z = iterate.stages[k];
        return of(iterate.ends[k].heading() - z[StageModel.HEADING], z);
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double h = Math.max(iterate.stages[k][robot.duration], Mesh.SHORTEST);
        double rate = StageModel.angle(iterate.motions[k]) / h;
        double[] row = model.angleRows[k].clone();
        row[robot.duration] -= rate;
        model.qp.addSquare(k, row, 2 * weight / h, 2 * weight * rate);
        model.qp.addLinear(k, robot.duration, weight * rate * rate);
    }

    @Override
    public double predicted(Iterate iterate, int k, ConvexModel model, double[][] next) {
        return of(model.predict(k, StageModel.angle(iterate.motions[k]), model.angleRows[k]), next[k]);
    }

    private double of(double angle, double[] z) {
        return weight * angle * angle / Math.max(z[robot.duration], Mesh.SHORTEST);
    }
}
