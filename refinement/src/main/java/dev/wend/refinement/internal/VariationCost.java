package dev.wend.refinement.internal;

/** A weight times the total variation of a control that has a rate limit: the sum of the sizes of its changes. */
record VariationCost(double weight, int change) implements CostTerm {
    @Override
    public double value(Iterate iterate, int k) {
        return weight * Math.abs(iterate.stages[k][change]);
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double now = iterate.stages[k][change];
        model.qp.addBounds(k, change, -now, -now, weight);
    }

    @Override
    public double predicted(Iterate iterate, int k, ConvexModel model, double[][] next) {
        return weight * Math.abs(next[k][change]);
    }
}
