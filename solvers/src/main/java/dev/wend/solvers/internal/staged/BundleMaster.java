package dev.wend.solvers.internal.staged;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.solvers.internal.qp.StageQp;
import dev.wend.solvers.internal.staged.Relaxation.ModeSequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The master problem of a proximal bundle method (Kiwiel, 1990) on the Lagrangian dual. With Lᵢ the Lagrangian of mode
 * sequence i, a cut that is a quadratic and not a plane, it maximises minᵢ Lᵢ(λ) − ρ/4 |λ − centre|².
 *
 * <p>It is solved through its dual, the weights of a convex combination of the sequences. For given weights λ is the
 * costate of a program over positions alone. The weights follow by Newton's method, with the Hessian taken from that
 * program's factorisation.
 */
final class BundleMaster {
    private static final double SATURATED_SHARE = 0.2; // A step at its limit hardly follows the multipliers.
    private static final double CELL_PENALTY = 1e5; // Above any multiplier, so that cells hold if they can.
    private static final int HALVINGS = 3; // Each costs a QP, and the next round can mend a poor step.
    private static final int SWAPS_PER_CUT = 20; // The model is only approximate, so rough weights do.
    private static final double ROUNDED_WEIGHT = 0.01; // A lighter sequence lends no mode to the rounding.
    private static final int NEWTON_STEPS = 3; // The next cut changes the problem anyway.
    private static final int MOST_PATHS = 24; // The Hessian's cost grows as the square of this.

    private final StepPrices prices;
    private final int steps;
    private final StageQp qp;
    private final List<ModeSequence> paths = new ArrayList<>();
    private final double[] weights = new double[MOST_PATHS + 1];
    private double[] centre = new double[0];
    private double[] multipliers = centre;
    private double proximity;
    private double value;

    BundleMaster(StepPrices prices) {
        this.prices = prices;
        steps = prices.steps();
        qp = new StageQp(steps, 2, 2, 2);
    }

    /** Returns a master for other prices, with the same paths and weights. */
    BundleMaster withPrices(StepPrices others) {
        BundleMaster next = new BundleMaster(others);
        next.paths.addAll(paths);
        System.arraycopy(weights, 0, next.weights, 0, weights.length);
        return next;
    }

    /** Returns the signed length that the combination gives each step. */
    double[] lengths() {
        double[] lengths = new double[steps];
        for (int i = 0; i < paths.size() && multipliers.length > 0; i++) {
            for (int k = 0; k < steps; k++) {
                lengths[k] += weights[i] * prices.length(paths.get(i), k, multipliers);
            }
        }
        return lengths;
    }

    /** Adds a path, and returns whether it is new. */
    boolean add(ModeSequence path) {
        if (paths.stream()
                .anyMatch(known -> Arrays.equals(known.modes, path.modes)
                        && Arrays.equals(known.angles, path.angles)
                        && known.rest <= path.rest + 1e-9)) {
            return false;
        }
        if (paths.size() == MOST_PATHS) {
            int lightest = 0;
            for (int i = 1; i < paths.size(); i++) {
                lightest = weights[i] < weights[lightest] ? i : lightest;
            }
            weights[lightest == 0 ? 1 : 0] += weights[lightest];
            System.arraycopy(weights, lightest + 1, weights, lightest, paths.size() - lightest);
            paths.remove(lightest);
        }
        weights[paths.size()] = paths.isEmpty() ? 1 : 0;
        paths.add(path);
        return true;
    }

    List<ModeSequence> paths() {
        return paths;
    }

    double weight(int path) {
        return weights[path];
    }

    ModeSequence heaviest() {
        int heaviest = 0;
        for (int i = 1; i < paths.size(); i++) {
            heaviest = weights[i] > weights[heaviest] ? i : heaviest;
        }
        return paths.get(heaviest);
    }

    double[] multipliers() {
        return multipliers;
    }

    /** Returns about the most that the dual can reach near the centre. */
    double value() {
        return value;
    }

    /** Finds the best multipliers near {@code around}, with this weight ρ on the distance from it. */
    void optimise(double[] around, double newProximity, double accuracy) {
        if (centre != around || proximity != newProximity) {
            centre = around;
            proximity = newProximity;
            evaluate(accuracy);
        }
        for (int step = 0; step < NEWTON_STEPS && paths.size() > 1; step++) {
            double[] before = weights.clone();
            double last = value;
            if (reweigh() < accuracy) {
                return;
            }
            evaluate(accuracy);
            for (int halving = 0; halving < HALVINGS && value > last + accuracy; halving++) {
                Arrays.setAll(weights, i -> (weights[i] + before[i]) / 2);
                evaluate(accuracy);
            }
        }
    }

    /** Solves for the multipliers under the present weights. */
    private void evaluate(double accuracy) {
        qp.clear();
        double scale = 0;
        double root = Math.sqrt(prices.softness());
        for (int k = 0; k < steps; k++) {
            double xx = proximity;
            double xy = 0;
            double yy = proximity;
            double moveX = 0;
            double moveY = 0;
            for (int i = 0; i < paths.size(); i++) {
                int mode = paths.get(i).modes[k];
                double length = prices.length(paths.get(i), k, centre);
                double cos = prices.cos(mode);
                double sin = prices.sin(mode);
                double share = prices.isSaturated(paths.get(i), k, centre) ? SATURATED_SHARE * weights[i] : weights[i];
                moveX += weights[i] * length * cos;
                moveY += weights[i] * length * sin;
                xx += share * cos * cos;
                xy += share * cos * sin;
                yy += share * sin * sin;
            }
            addStage(
                    k,
                    moveX,
                    moveY,
                    root * Math.sqrt(xx),
                    root * xy / Math.sqrt(xx),
                    root * Math.sqrt(yy - xy * xy / xx));
            scale += moveX * moveX + moveY * moveY;
        }
        double barrier = 0.1 * Math.max(scale / steps, 1e-3) / Math.sqrt(prices.softness());
        if (multipliers.length == 0 || !qp.solveAgain(barrier, accuracy / 10)) {
            qp.solve(barrier, accuracy / 10);
        }
        multipliers = new double[2 * steps];
        Arrays.setAll(multipliers, i -> -qp.costate(i / 2, i % 2));
        value = prices.corners(multipliers);
        for (int i = 0; i < paths.size(); i++) {
            value += weights[i] == 0 ? 0 : weights[i] * prices.price(paths.get(i), multipliers);
        }
        for (int i = 0; i < multipliers.length; i++) {
            value -= prices.softness() * proximity / 4 * Math.pow(multipliers[i] - centre[i], 2);
        }
    }

    /** A step is the combination's own, plus a control through the Cholesky factor of the combination's directions. */
    private void addStage(int k, double moveX, double moveY, double xx, double yx, double yy) {
        qp.setDynamics(k, 0, 0, 1);
        qp.setDynamics(k, 1, 1, 1);
        qp.setDynamics(k, 0, 2, xx);
        qp.setDynamics(k, 1, 2, yx);
        qp.setDynamics(k, 1, 3, yy);
        qp.setOffset(k, 0, moveX);
        qp.setOffset(k, 1, moveY);
        qp.addSquare(k, 2, 2);
        qp.addSquare(k, 3, 2);
        qp.addLinear(k, 2, centre[2 * k] * xx + centre[2 * k + 1] * yx);
        qp.addLinear(k, 3, centre[2 * k + 1] * yy);
        PoseBox cell = prices.cell(k + 1);
        qp.setStart(k + 1, 0, cell.middle(0));
        qp.setStart(k + 1, 1, cell.middle(1));
        qp.addBounds(k + 1, 0, cell.minX(), cell.maxX(), CELL_PENALTY);
        qp.addBounds(k + 1, 1, cell.minY(), cell.maxY(), CELL_PENALTY);
    }

    /** Minimises the quadratic model of the value over the weights, pair by pair, and returns the expected gain. */
    private double reweigh() {
        int count = paths.size();
        double[] slopes = new double[count];
        double[][] moves = new double[count][2 * steps];
        double[][] hessian = new double[count][count];
        double[] response = new double[2 * steps];
        for (int i = 0; i < count; i++) {
            slopes[i] = prices.price(paths.get(i), multipliers);
            for (int k = 0; k < steps; k++) {
                int mode = paths.get(i).modes[k];
                double length = prices.length(paths.get(i), k, multipliers);
                moves[i][2 * k] = length * prices.cos(mode);
                moves[i][2 * k + 1] = length * prices.sin(mode);
            }
            qp.costateResponse(moves[i], response);
            for (int j = 0; j <= i; j++) {
                for (int n = 0; n < response.length; n++) {
                    hessian[i][j] += moves[j][n] * response[n];
                }
                hessian[j][i] = hessian[i][j];
            }
        }
        double gain = 0;
        for (int round = 0; round < SWAPS_PER_CUT * count; round++) {
            int to = 0;
            int from = -1;
            for (int i = 0; i < count; i++) {
                to = slopes[i] < slopes[to] ? i : to;
                from = weights[i] > 0 && (from < 0 || slopes[i] > slopes[from]) ? i : from;
            }
            double slope = slopes[from] - slopes[to];
            if (!(slope > 1e-10)) {
                break;
            }
            double curvature = Math.max(hessian[to][to] + hessian[from][from] - 2 * hessian[to][from], 1e-12);
            double shift = Math.min(weights[from], slope / curvature);
            weights[from] -= shift;
            weights[to] += shift;
            gain += shift * (slope - curvature * shift / 2);
            for (int i = 0; i < count; i++) {
                slopes[i] += shift * (hessian[i][to] - hessian[i][from]);
            }
        }
        return gain;
    }

    /** Returns modes near the heaviest path's whose steps, taken together, keep to the combination's: error diffusion. */
    int[] rounded() {
        int[] modes = heaviest().modes.clone();
        double aheadX = 0;
        double aheadY = 0;
        for (int k = 0; k < steps; k++) {
            int main = modes[k];
            double nearest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < paths.size(); i++) {
                int mode = paths.get(i).modes[k];
                double length = weights[i] * prices.length(paths.get(i), k, multipliers);
                aheadX += length * prices.cos(mode);
                aheadY += length * prices.sin(mode);
            }
            for (int i = 0; i < paths.size(); i++) {
                int mode = paths.get(i).modes[k];
                double aside = Math.abs(aheadY * prices.cos(mode) - aheadX * prices.sin(mode));
                if (weights[i] > ROUNDED_WEIGHT && Math.abs(mode - main) <= 1 && aside < nearest) {
                    nearest = aside;
                    modes[k] = mode;
                }
            }
            double along = aheadX * prices.cos(modes[k]) + aheadY * prices.sin(modes[k]);
            aheadX -= along * prices.cos(modes[k]);
            aheadY -= along * prices.sin(modes[k]);
        }
        return modes;
    }
}
