package dev.wend.solvers.internal.general;

/**
 * Bounds by weak duality. Whatever the multipliers y of the rows, the least of the Lagrangian over the box is a lower
 * bound, and it separates into one closed form for each unknown. So nothing rests on the interior-point method having
 * converged.
 *
 * <p>The one tolerance: towards a missing bound, the reduced cost cⱼ + Σ aᵢⱼ yᵢ is taken for rounding if it is below
 * 1e-12 of |cⱼ| + Σ |aᵢⱼ yᵢ|, and is charged only over a distance of the size of the current point. This is Oettli and
 * Prager's componentwise backward error, which no choice of units can hide anything from.
 */
final class DualCertificate {
    private static final double ROUNDING = 1e-12;

    /**
     * The method only approaches a multiplier of 0, and what is left of it may be all that a reduced cost consists of.
     * So those below each of these shares of the largest are set to 0 in turn, which is as sound as any other choice.
     */
    private static final double[] NOISE_LEVELS = {1e-15, 1e-13, 1e-11, 1e-9, 1e-7};

    private final Subproblem problem;
    private final double[] multipliers;
    private final double[] sizes;
    /** After a call, each variable's reduced cost. */
    final double[] reduced;

    /** The largest reduced cost towards a missing bound that the last evaluation could not take for rounding. */
    private double excess;

    DualCertificate(Subproblem problem) {
        this.problem = problem;
        multipliers = new double[problem.size];
        sizes = new double[problem.size];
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
        double least = leastAbove(0, y, point, costs);
        double largest = costs;
        for (int k = 0; k < problem.size; k++) {
            largest = Math.max(largest, Math.abs(multipliers[k]));
        }
        boolean mayBeNoise = excess <= NOISE_LEVELS[NOISE_LEVELS.length - 1] * largest;
        for (int level = 0; mayBeNoise && excess > 0 && level < NOISE_LEVELS.length; level++) {
            least = leastAbove(NOISE_LEVELS[level] * largest, y, point, costs);
        }
        return least;
    }

    /** Returns the least of the Lagrangian with the multipliers that are above the noise. */
    private double leastAbove(double noise, double[] y, double[] point, double costs) {
        double sum = 0;
        double magnitude = 0;
        double largest = 0;
        for (int k = 0; k < problem.size; k++) {
            double multiplier = problem.isRow[k] && Math.abs(y[k]) > noise ? y[k] : 0;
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
        boolean sized = false;
        excess = 0;
        for (int k = 0; k < problem.size; k++) {
            if (!problem.isRow[k]) {
                double price = reduced[k] + costs * problem.slope[k];
                double side = price > 0 ? problem.lower[k] : problem.upper[k];
                double term = price * side;
                reduced[k] = price;
                if (!Double.isFinite(side)) {
                    if (!sized) {
                        problem.multiplySizes(multipliers, sizes);
                        sized = true;
                    }
                    if (Math.abs(price) > ROUNDING * (sizes[k] + costs * Math.abs(problem.slope[k]))) {
                        excess = Math.max(excess, Math.abs(price));
                    }
                    term = price * point[k] - Math.abs(price) * (1 + Math.abs(point[k]));
                    reduced[k] = 0;
                }
                sum += term;
                magnitude += Math.abs(term);
            }
        }
        return excess > 0
                ? Double.NEGATIVE_INFINITY
                : sum - 1e-14 * magnitude - (1 - costs) * (1e-8 * largest + 1e-11 * magnitude);
    }
}
