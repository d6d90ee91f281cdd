package dev.wend.solvers.internal.general;

import dev.wend.model.internal.math.Numbers;
import java.util.Arrays;

/**
 * Mehrotra's predictor–corrector method (1992) on a {@link Subproblem}: Newton steps on the optimality conditions with
 * slack × price = μ, as μ falls to 0, with proximal regularisation. One object a solve.
 */
final class SparseInteriorPoint {
    private static final double SHORT_PREDICTOR = 0.1; // below this length the corrector is damped
    private static final double NEARLY_DONE = 0.01; // a predictor that leaves so little may go nearer the boundary
    private static final double TO_BOUNDARY_AT_END = 0.999; // of the longest step, for quick convergence
    private static final double TO_BOUNDARY = 0.98; // otherwise, to stay well inside
    private static final double REGULARISATION = 1e-9; // Keeps the Newton system quasi-definite.

    /** The unknowns. */
    final double[] point;
    /** The rows' multipliers, at the places of the rows. */
    final double[] multipliers;
    /** The last Newton direction: of a variable its own, of a row its multiplier's. */
    final double[] direction;

    private final Subproblem problem;
    private final SparseLdl factors;
    private final int size;
    /** One barrier term for each finite bound: its unknown, +1 for a lower bound or −1, its slack and its price. */
    private final int[] owner;

    private final double[] sign;
    private final double[] slack;
    private final double[] price;
    private final double[] slackError;
    private final double[] slackStep;
    private final double[] priceStep;
    private final double[] targetProduct;
    private final double[] stiffness;
    private final double[] diagonal;
    private final double[] gradient;
    private final double[] rowError;
    private final double[] force;
    private final double[] right;
    private final double[] step;
    private double infeasibility;
    private double complementarity;

    SparseInteriorPoint(Subproblem problem) {
        this.problem = problem;
        size = problem.size;
        factors = new SparseLdl(problem.start, problem.index, problem.value);
        int[] owners = new int[2 * size];
        sign = new double[2 * size];
        int count = 0;
        for (int k = 0; k < size; k++) {
            if (!isEquation(k) && Double.isFinite(problem.lower[k])) {
                owners[count] = k;
                sign[count++] = 1;
            }
            if (!isEquation(k) && Double.isFinite(problem.upper[k])) {
                owners[count] = k;
                sign[count++] = -1;
            }
        }
        owner = Arrays.copyOf(owners, count);
        slack = new double[count];
        price = new double[count];
        slackError = new double[count];
        slackStep = new double[count];
        priceStep = new double[count];
        targetProduct = new double[count];
        point = new double[size];
        multipliers = new double[size];
        direction = new double[size];
        stiffness = new double[size];
        diagonal = new double[size];
        gradient = new double[size];
        rowError = new double[size];
        force = new double[size];
        right = new double[size];
        step = new double[size];
        begin();
    }

    /** Returns the largest error in a row or a bound, relative to its size. */
    double infeasibility() {
        return infeasibility;
    }

    /** Returns the sum of slack × price, which is the duality gap once the errors are gone. */
    double complementarity() {
        return complementarity;
    }

    double objective() {
        double sum = problem.constant;
        for (int k = 0; k < size; k++) {
            sum += (problem.slope[k] + problem.curvature[k] * point[k] / 2) * point[k];
        }
        return sum;
    }

    void iterate() {
        System.arraycopy(problem.curvature, 0, stiffness, 0, size);
        for (int b = 0; b < owner.length; b++) {
            stiffness[owner[b]] += price[b] / slack[b];
        }
        factor();
        Arrays.fill(targetProduct, 0);
        double length = Math.min(1, findStep());
        if (owner.length > 0) {
            double predicted = 0;
            for (int b = 0; b < owner.length; b++) {
                predicted += (slack[b] + length * slackStep[b]) * (price[b] + length * priceStep[b]);
            }
            double ratio = Math.min(1, predicted / complementarity);
            double centre = ratio * ratio * ratio * complementarity / owner.length;
            // After a very short predictor its second-order term misleads.
            double trust = length < SHORT_PREDICTOR ? length : 1;
            for (int b = 0; b < owner.length; b++) {
                targetProduct[b] = centre - trust * slackStep[b] * priceStep[b];
            }
            length = Math.min(1, (ratio < NEARLY_DONE ? TO_BOUNDARY_AT_END : TO_BOUNDARY) * findStep());
        }
        for (int k = 0; k < size; k++) {
            point[k] += length * step[k];
            multipliers[k] += problem.isRow[k] ? length * direction[k] : 0;
        }
        for (int b = 0; b < owner.length; b++) {
            slack[b] += length * slackStep[b];
            price[b] += length * priceStep[b];
        }
        measure();
    }

    /** Starts from the least-squares solution of the rows, with every barrier term equally far from its end. */
    private void begin() {
        for (int k = 0; k < size; k++) {
            double margin = Math.min(1, (problem.upper[k] - problem.lower[k]) / 2);
            point[k] = Numbers.clamp(0, problem.lower[k] + margin, problem.upper[k] - margin);
            stiffness[k] = problem.curvature[k] > 0 ? problem.curvature[k] : 1;
        }
        measure();
        factor();
        System.arraycopy(gradient, 0, force, 0, size);
        solve();
        double pull = 1;
        for (int k = 0; k < size; k++) {
            point[k] += step[k];
            pull = Math.max(pull, Math.abs(step[k]));
            multipliers[k] = problem.isRow[k] ? direction[k] : 0;
        }
        double margin = 1;
        for (int b = 0; b < owner.length; b++) {
            margin = Math.max(margin, -1.5 * distance(b));
        }
        for (int b = 0; b < owner.length; b++) {
            slack[b] = Math.max(margin, distance(b));
            price[b] = pull * margin / slack[b];
        }
        measure();
    }

    private double distance(int b) {
        int k = owner[b];
        return sign[b] > 0 ? point[k] - problem.lower[k] : problem.upper[k] - point[k];
    }

    private void measure() {
        for (int k = 0; k < size; k++) {
            force[k] = problem.isRow[k] ? multipliers[k] : point[k];
        }
        problem.multiply(force, right);
        infeasibility = 0;
        for (int k = 0; k < size; k++) {
            boolean row = problem.isRow[k];
            gradient[k] = problem.slope[k] + problem.curvature[k] * point[k] + (row ? -multipliers[k] : right[k]);
            rowError[k] = row ? right[k] - point[k] : 0;
            infeasibility = Math.max(infeasibility, Math.abs(rowError[k]) / (1 + Math.abs(point[k])));
        }
        complementarity = 0;
        for (int b = 0; b < owner.length; b++) {
            double distance = distance(b);
            slackError[b] = distance - slack[b];
            complementarity += slack[b] * price[b];
            if (distance < 0) {
                infeasibility = Math.max(infeasibility, -distance / (1 + Math.abs(point[owner[b]])));
            }
        }
    }

    private void factor() {
        for (int k = 0; k < size; k++) {
            diagonal[k] = problem.isRow[k]
                    ? -(isEquation(k) ? 0 : 1 / stiffness[k]) - REGULARISATION
                    : stiffness[k] + REGULARISATION;
        }
        factors.factor(diagonal);
    }

    /** Finds the Newton step towards slack × price = targetProduct, and returns how far it can be followed. */
    private double findStep() {
        System.arraycopy(gradient, 0, force, 0, size);
        for (int b = 0; b < owner.length; b++) {
            force[owner[b]] -= sign[b] * (targetProduct[b] - price[b] * slackError[b]) / slack[b];
        }
        solve();
        double longest = 1e9;
        for (int b = 0; b < owner.length; b++) {
            slackStep[b] = sign[b] * step[owner[b]] + slackError[b];
            priceStep[b] = (targetProduct[b] - price[b] * slackStep[b]) / slack[b] - price[b];
            if (slack[b] + longest * slackStep[b] < 0) {
                longest = -slack[b] / slackStep[b];
            }
            if (price[b] + longest * priceStep[b] < 0) {
                longest = -price[b] / priceStep[b];
            }
        }
        return longest;
    }

    private void solve() {
        for (int k = 0; k < size; k++) {
            right[k] = problem.isRow[k] ? -rowError[k] - (isEquation(k) ? 0 : force[k] / stiffness[k]) : -force[k];
        }
        factors.solve(diagonal, right, direction);
        for (int k = 0; k < size; k++) {
            step[k] = !problem.isRow[k] ? direction[k] : isEquation(k) ? 0 : (direction[k] - force[k]) / stiffness[k];
        }
    }

    private boolean isEquation(int k) {
        return problem.lower[k] == problem.upper[k];
    }
}
