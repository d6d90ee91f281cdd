package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.Modes;
import dev.wend.model.Range;
import dev.wend.solvers.internal.staged.LowerEnvelope.Parabola;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Dynamic programming over (step, heading): Vₖ₊₁(θ′) = min over θ of Vₖ(θ) + price(k, mode of θ) + (θ′ − θ)².
 *
 * <p>For any choice of modes the best headings are piecewise linear in k, change slope only at the edge of an interval,
 * and keep the turn rate if any headings do. So Vₖ is the lower envelope of parabolas, one for each linear run from an
 * edge, and is exact without a grid.
 */
final class HeadingShortestPath {
    /** Widens every interval, which only relaxes, so that none is lost to rounding. */
    static final double SLACK = 2e-9;

    /** Bounds the time and the memory of a sweep: about a second and 300 MB. */
    private static final int MOST_PIECES = 3_000_000;

    private final ModeDomain domain;
    private final Modes modes;
    private final Prices prices;
    private final double least;
    private final double most;

    /** For each state, the cost of reaching its headings, without its own step's price. */
    private final List<List<Parabola>> costs = new ArrayList<>();

    /** The price of a mode at a step; infinite where it is not allowed. */
    @FunctionalInterface
    interface Prices {
        double of(int step, int mode);
    }

    /** Sweeps from the first state to the last, or the other way. */
    HeadingShortestPath(ModeDomain domain, Prices prices, boolean forward) {
        this.domain = domain;
        this.prices = prices;
        modes = domain.program().modes();
        Range angle = domain.program().limits().angle();
        least = (forward ? angle.min() : -angle.max()) - SLACK;
        most = (forward ? angle.max() : -angle.min()) + SLACK;
        int steps = domain.program().steps();
        int k = forward ? 0 : steps;
        costs.add(List.of(new Parabola(low(k), high(k), 0, 0, 0, null)));
        int pieces = 0;
        for (int i = 0; i < steps; i++) {
            int next = forward ? k + 1 : k - 1;
            LowerEnvelope envelope = new LowerEnvelope(low(next), high(next));
            advance(k, costs.get(i), envelope);
            costs.add(envelope.pieces());
            pieces += envelope.pieces().size();
            if (pieces > MOST_PIECES) {
                throw new Relaxation.TooLarge();
            }
            k = next;
        }
        if (!forward) {
            Collections.reverse(costs);
        }
    }

    List<Parabola> costs(int state) {
        return costs.get(state);
    }

    private double low(int k) {
        return domain.lowHeading(k) - SLACK;
    }

    private double high(int k) {
        return domain.highHeading(k) + SLACK;
    }

    /** Walks over state k's headings mode by mode: continues each run, and begins new ones at each edge. */
    private void advance(int k, List<Parabola> pieces, LowerEnvelope into) {
        boolean priced = k < domain.program().steps();
        int first = priced ? domain.firstMode(k) : 0;
        int last = priced ? domain.lastMode(k) : 0;
        int at = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int mode = first; mode <= last; mode++) {
            double left = mode == first ? low(k) : modes.low(mode);
            double right = mode == last ? high(k) : modes.high(mode);
            double price = priced ? prices.of(k, mode) : 0;
            while (at < pieces.size() && pieces.get(at).high() < left - SLACK) {
                at++;
            }
            beginRun(k, left, Math.min(previous, price), pieces, at, into);
            for (int i = at;
                    Double.isFinite(price) && i < pieces.size() && pieces.get(i).low() < right;
                    i++) {
                Parabola piece = pieces.get(i);
                into.add(piece.cut(Math.max(left, piece.low()), Math.min(right, piece.high()), price)
                        .continued());
            }
            previous = price;
        }
        beginRun(k, high(k), previous, pieces, at, into);
    }

    private void beginRun(int k, double heading, double price, List<Parabola> pieces, int from, LowerEnvelope into) {
        Parabola best = null;
        for (int i = from; i < pieces.size() && pieces.get(i).low() <= heading + SLACK; i++) {
            Parabola piece = pieces.get(i);
            if (piece.high() >= heading - SLACK && (best == null || piece.at(heading) < best.at(heading))) {
                best = piece;
            }
        }
        if (best != null && Double.isFinite(price)) {
            into.add(new Parabola(
                    heading + least,
                    heading + most,
                    1,
                    heading,
                    best.at(heading) + price,
                    new Parabola.Knot(k, heading, best.from())));
        }
    }
}
