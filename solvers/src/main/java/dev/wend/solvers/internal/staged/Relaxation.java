package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.ModeDomain;
import java.util.Optional;

/**
 * The Lagrangian relaxation (Geoffrion, 1974) of one branch: L(λ) = min Σ cost(s, Δθ) + λₖ · (pₖ₊₁ − pₖ − s d), for positions p
 * and the modes' directions d. Whatever the multipliers λ, no assignment of the domain costs less.
 *
 * <p>It separates: each position goes to the cheapest corner of its cell, each step takes its cheapest length, and the rest is
 * a shortest path over steps and headings. Acceleration is relaxed, except as it limits a single step.
 */
interface Relaxation {
    /** The multipliers are x and y for each step in turn. */
    static Relaxation of(StepPrices prices, ModeDomain domain, double[] multipliers) {
        return prices.isSeparable()
                ? new LagrangianRelaxation(prices, domain, multipliers)
                : new HeadingGrid(prices, domain, multipliers);
    }

    /** Returns L(λ), or less; infinite if the domain holds no headings. */
    double value();

    double[] multipliers();

    /** Returns the minimising modes and angles. The value must be finite. */
    ModeSequence path();

    /** Returns the domain without the modes that no assignment cheaper than {@code cutoff} can take. */
    Optional<ModeDomain> eliminate(double cutoff);

    /** The domain has too many steps and modes to be relaxed. */
    final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLarge() {
            super("the program has too many steps and modes for its bound");
        }
    }

    /** A mode and an angle for each step, with what the path costs beside its steps' prices. The arrays are never changed. */
    final class ModeSequence {
        final int[] modes;
        final double[] angles;
        final double rest;

        ModeSequence(int[] modes, double[] angles, double rest) {
            this.modes = modes;
            this.angles = angles;
            this.rest = rest;
        }
    }
}
