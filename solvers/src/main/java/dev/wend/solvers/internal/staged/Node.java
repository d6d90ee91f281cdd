package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.Domain;
import dev.wend.formulation.internal.planning.ModePath;
import dev.wend.formulation.internal.planning.Pricing;
import java.util.List;

/**
 * A part of a branch that the search has yet to rule out.
 *
 * @param bound no course in the domain costs less
 * @param dual where the dual's ascent begins
 */
record Node(Pricing pricing, Domain domain, double bound, Dual dual) {
    /** Multipliers, which are never changed, and the paths that mixed there. */
    static final class Dual {
        final double[] multipliers;
        final List<ModePath> paths;

        Dual(double[] multipliers, List<ModePath> paths) {
            this.multipliers = multipliers;
            this.paths = paths;
        }
    }
}
