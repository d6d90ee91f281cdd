package dev.wend.refinement.internal;

/**
 * Pushes the body away from obstacles, up to a preferred clearance c. A stage that keeps r metres costs a weight times
 * −ln q + q − 1, with q = (r + εc) / (c + εc): a logarithmic barrier that ends flat at c.
 */
record ClearanceCost(ObstacleAvoidance obstacles, double weight) implements CostTerm {
    /** The ε that keeps the barrier finite at a contact. */
    private static final double OFFSET = 0.01;

    /** Against driving a reach, the weight at which a stage makes a detour for room but not a loop. */
    private static final double SHARE = 0.7;

    /** At a {@code firmness} of 1, a corner is cut by a quarter of the preferred clearance or so; at more, by that much less. */
    ClearanceCost(ObstacleAvoidance obstacles, Transcription problem, double firmness) {
        this(obstacles, firmness * SHARE * problem.metreCost * problem.reach);
    }

    @Override
    public double value(Iterate iterate, int k) {
        return of(obstacles.room(iterate, k));
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double kept = obstacles.room(iterate, k) + OFFSET * obstacles.preferred;
        model.qp.addLinear(k, obstacles.roomVariable, weight * (1 / whole() - 1 / kept));
        model.qp.addSquare(k, obstacles.roomVariable, weight * (1 / (kept * kept)));
    }

    @Override
    public double predicted(Iterate iterate, int k, ConvexModel model, double[][] next) {
        return of(Math.max(obstacles.room(iterate, k) + model.qp.value(k, obstacles.roomVariable), 0));
    }

    private double of(double room) {
        double kept = room + OFFSET * obstacles.preferred;
        return weight * (Math.log(whole() / kept) + kept / whole() - 1);
    }

    private double whole() {
        return (1 + OFFSET) * obstacles.preferred;
    }
}
