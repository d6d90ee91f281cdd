package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.Modes;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.staged.LowerEnvelope.Parabola;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The {@link Relaxation} under the sum of squared steps, for a robot without a turning circle. A step in a mode then costs the
 * least of s² − s λ·d whatever it turns by, and a {@link HeadingShortestPath} solves the rest exactly.
 */
final class LagrangianRelaxation implements Relaxation {
    private final ModeDomain domain;
    private final StepPrices prices;
    private final double[] multipliers;
    private final double corners;
    private final HeadingShortestPath forward;
    private final double[] headings;
    private double value = Double.POSITIVE_INFINITY;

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

    @Override
    public double value() {
        return value;
    }

    @Override
    public double[] multipliers() {
        return multipliers;
    }

    @Override
    public ModeSequence path() {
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
        return new ModeSequence(chosen, new double[chosen.length], turning);
    }

    @Override
    public Optional<ModeDomain> eliminate(double cutoff) {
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
        return domain.allows(step, mode)
                ? prices.price(step, prices.pull(step, mode, multipliers), 0)
                : Double.POSITIVE_INFINITY;
    }
}
