package dev.wend.refinement.internal;

/** A part of the objective that is a sum over the stages. */
interface CostTerm {
    /** Returns the exact cost of stage k. The path constraints have judged the stage already. */
    double value(Iterate iterate, int k);

    /** Adds a convex approximation of the stage's cost to the model. */
    void linearise(Iterate iterate, int k, ConvexModel model);

    /** Returns what the solved model expects the stage to cost, once the iterate has become {@code next}. */
    double predicted(Iterate iterate, int k, ConvexModel model, double[][] next);
}
