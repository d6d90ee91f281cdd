package dev.wend.solvers.internal.general;

/**
 * Bounds by weak duality. Whatever the multipliers of the rows, the least of the Lagrangian over the box is a lower
 * bound, and it separates into one closed form for each unknown. So nothing rests on the interior-point method having
 * converged. The one tolerance: towards a missing bound, a reduced cost below 1e-9 of the terms that make it up is
 * taken for rounding, and charged only over a distance of the size of the current point.
 */
final class Certificate {
    private static final double NEGLIGIBLE = 1e-9;

    private final Subproblem problem;
    private final double[] multipliers;
    /** After a call, each variable's reduced cost. */
    final double[] reduced;

    Certificate(Subproblem problem) {
        this.problem = problem;
        multipliers = new double[problem.size];
        reduced = new double[problem.size];
    }

    /** Returns a bound on the subproblem's objective from multipliers, which stand at the places of the rows. */
    double bound(double[] y, double[] point) {
        return problem.constant + least(y, point, 1);
    }

    /** Returns whether the multipliers prove, by Farkas's lemma, that the rows cannot be met within the box. */
    boolean refutes(double[] y, double[] point) {
        return least(y, point, 0) > 0;
    }

    private double least(double[] y, double[] point, double costs) {
        double sum = 0;
        double magnitude = 0;
        double largest = 0;
        for (int k = 0; k < problem.size; k++) {
            double multiplier = problem.isRow[k] ? y[k] : 0;
            double term = 0;
            if (costs * problem.curvature[k] > 0) {
                double pull = problem.slope[k] - multiplier;
                term = -pull * pull / (2 * problem.curvature[k]);
            } else if (multiplier != 0) {
                double side = multiplier > 0 ? problem.upper[k] : problem.lower[k];
                multiplier = Double.isFinite(side) ? multiplier : 0;
                term = multiplier == 0 ? 0 : -multiplier * side;
            }
            multipliers[k] = multiplier;
            largest = Math.max(largest, Math.abs(multiplier));
            sum += term;
            magnitude += Math.abs(term);
        }
        problem.multiply(multipliers, reduced);
        for (int k = 0; k < problem.size; k++) {
            if (!problem.isRow[k]) {
                double price = reduced[k] + costs * problem.slope[k];
                double side = price > 0 ? problem.lower[k] : problem.upper[k];
                double term = price * side;
                reduced[k] = price;
                if (!Double.isFinite(side)) {
                    if (Math.abs(price) > NEGLIGIBLE * (largest + costs * (1 + Math.abs(problem.slope[k])))) {
                        return Double.NEGATIVE_INFINITY;
                    }
                    term = price * point[k] - Math.abs(price) * (1 + Math.abs(point[k]));
                    reduced[k] = 0;
                }
                sum += term;
                magnitude += Math.abs(term);
            }
        }
        return sum - 1e-14 * magnitude - (1 - costs) * (1e-8 * largest + 1e-11 * magnitude);
    }
}
