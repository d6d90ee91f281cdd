package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.Modes;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.staged.LowerEnvelope.Parabola;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The Lagrangian relaxation (Geoffrion, 1974) of one branch under the sum of squared steps, solved exactly: L(λ) = min
 * Σ s² + Δθ² + λₖ · (pₖ₊₁ − pₖ − s d), for positions p and the modes' directions d. Whatever the multipliers λ, no
 * assignment of the domain costs less.
 *
 * <p>It separates: a step in a mode costs the least of s² − s λ·d, each position goes to the cheapest corner of its
 * cell, and the rest is a {@link HeadingShortestPath}. Curvature and acceleration are relaxed, except as they limit a
 * single step.
 */
final class LagrangianRelaxation {
    private final ModeDomain domain;
    private final StepPrices prices;
    private final double[] multipliers;
    private final double corners;
    private final HeadingShortestPath forward;
    private final double[] headings;
    private double value = Double.POSITIVE_INFINITY;

    /** The domain has too many steps and modes to be relaxed. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLarge() {
            super("the program has too many steps and modes for its bound");
        }
    }

    /** The multipliers are x and y for each step in turn. */
    LagrangianRelaxation(StepPrices prices, ModeDomain domain, double[] multipliers) {
        this.prices = prices;
        this.domain = domain;
        this.multipliers = multipliers;
        corners = prices.corners(multipliers);
        forward = new HeadingShortestPath(domain, this::price, true);
        int steps = domain.program().steps();
        headings = new double[steps + 1];
        Parabola.Knot knot = null;
        for (Parabola piece : forward.costs(steps)) {
            double heading = piece.lowestIn(piece.low(), piece.high());
            if (corners + piece.at(heading) < value) {
                value = corners + piece.at(heading);
                knot = new Parabola.Knot(steps, heading, piece.from());
            }
        }
        while (knot != null) {
            Parabola.Knot before = knot.before();
            int from = before == null ? 0 : before.state();
            double slope = before == null ? 0 : (knot.heading() - before.heading()) / (knot.state() - from);
            for (int k = from; k <= knot.state(); k++) {
                headings[k] = knot.heading() - slope * (knot.state() - k);
            }
            knot = before;
        }
    }

    /** Returns the bound; infinite if the domain holds no headings. */
    double value() {
        return value;
    }

    double[] multipliers() {
        return multipliers;
    }

    /** Returns the minimising modes and headings. The bound must be finite. */
    ModeSequence path() {
        Modes modes = domain.program().modes();
        int[] chosen = new int[headings.length - 1];
        double turning = 0;
        for (int k = 0; k < chosen.length; k++) {
            turning += Math.pow(headings[k + 1] - headings[k], 2);
            int last = Math.max(domain.firstMode(k), Math.min(domain.lastMode(k), modes.lastAt(headings[k] + 1e-8)));
            chosen[k] = last;
            for (int mode = modes.firstAt(headings[k] - 1e-8); mode < last; mode++) {
                chosen[k] = price(k, mode) < price(k, chosen[k]) ? mode : chosen[k];
            }
        }
        return new ModeSequence(chosen, turning);
    }

    /** Returns the domain without the modes that no assignment cheaper than {@code cutoff} can take. */
    Optional<ModeDomain> eliminate(double cutoff) {
        HeadingShortestPath backward = new HeadingShortestPath(domain, this::price, false);
        int steps = domain.program().steps();
        double[][] through = new double[steps][];
        Arrays.setAll(through, k -> through(k, backward));
        return domain.keeping((k, mode) -> corners + through[k][mode - domain.firstMode(k)] + price(k, mode) <= cutoff);
    }

    /** Returns for each mode of a step the least cost, without its own price, of a path through it. */
    private double[] through(int k, HeadingShortestPath backward) {
        Modes modes = domain.program().modes();
        int first = domain.firstMode(k);
        double[] least = new double[domain.lastMode(k) - first + 1];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        List<Parabola> ahead = backward.costs(k);
        int at = 0;
        for (Parabola past : forward.costs(k)) {
            while (at < ahead.size() && ahead.get(at).high() < past.low() - HeadingShortestPath.SLACK) {
                at++;
            }
            for (int i = at; i < ahead.size() && ahead.get(i).low() <= past.high() + HeadingShortestPath.SLACK; i++) {
                Parabola future = ahead.get(i);
                double left = Math.max(past.low(), future.low()) - HeadingShortestPath.SLACK;
                double right = Math.min(past.high(), future.high()) + HeadingShortestPath.SLACK;
                double curvature = past.curvature() + future.curvature();
                double centre = curvature == 0
                        ? left
                        : (past.curvature() * past.centre() + future.curvature() * future.centre()) / curvature;
                int last = Math.min(modes.lastAt(right), first + least.length - 1);
                for (int mode = Math.max(modes.firstAt(left), first); mode <= last; mode++) {
                    double heading =
                            Numbers.clamp(centre, Math.max(left, modes.low(mode)), Math.min(right, modes.high(mode)));
                    least[mode - first] = Math.min(least[mode - first], past.at(heading) + future.at(heading));
                }
            }
        }
        return least;
    }

    private double price(int step, int mode) {
        return domain.allows(step, mode) ? prices.price(step, mode, multipliers) : Double.POSITIVE_INFINITY;
    }

    /** A mode for each step, with the least cost of turning through them. The array is never changed. */
    static final class ModeSequence {
        final int[] modes;
        final double turning;

        ModeSequence(int[] modes, double turning) {
            this.modes = modes;
            this.turning = turning;
        }
    }
}
