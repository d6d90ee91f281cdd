package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.Modes;
import dev.wend.model.Range;
import java.util.Arrays;
import java.util.Optional;

/**
 * The {@link Relaxation} for steps whose length and angle are tied: by a car's curvature, or because the slower of the two
 * takes the time. It is dynamic programming over a grid of headings that holds the modes' edges.
 *
 * <p>The grid loses nothing but rounding outwards. A step's price is convex in its angle, and is replaced by a function below it
 * that is linear between the grid's angles. The rest are bounds on headings and on their differences, whose matrix is totally
 * unimodular, so some best path lies on the grid.
 */
final class HeadingGrid implements Relaxation {
    /** Each mode is cut into parts of about this many radians. */
    private static final double SPACING = 0.035;

    private static final double ROUNDING = 1e-7;

    /** Bounds the time of a sweep to about a second. */
    private static final double MOST_ARCS = 3e8;

    private final StepPrices prices;
    private final ModeDomain domain;
    private final double[] multipliers;
    private final int steps;
    private final int parts;
    private final double spacing;

    /** Each state's first node, and the least cost of reaching each of its nodes from there on. */
    private final int[] first;

    private final double[][] costs;

    /** The prices of one step in one mode, for the turns from {@code least} to {@code most} nodes. */
    private final double[] table;

    private int least;
    private int most;
    private final double value;

    HeadingGrid(StepPrices prices, ModeDomain domain, double[] multipliers) {
        this.prices = prices;
        this.domain = domain;
        this.multipliers = multipliers;
        Modes modes = domain.program().modes();
        steps = domain.program().steps();
        parts = (int) Math.ceil(modes.width() / SPACING);
        spacing = modes.width() / parts;
        table = new double[(int) (domain.program().limits().angle().width() / spacing) + 4];
        if ((double) domain.size() * (parts + 1) * table.length > MOST_ARCS) {
            throw new TooLarge();
        }
        first = new int[steps + 1];
        costs = new double[steps + 1][];
        for (int k = 0; k <= steps; k++) {
            first[k] = (int) Math.floor((domain.lowHeading(k) - modes.origin()) / spacing + ROUNDING);
            int last = (int) Math.ceil((domain.highHeading(k) - modes.origin()) / spacing - ROUNDING);
            costs[k] = filled(
                    Math.max(1, last - first[k] + 1), k == 0 ? prices.corners(multipliers) : Double.POSITIVE_INFINITY);
        }
        for (int k = 0; k < steps; k++) {
            advance(k);
        }
        value = Arrays.stream(costs[steps]).min().orElseThrow();
    }

    private static double[] filled(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }

    private void advance(int k) {
        double[] next = costs[k + 1];
        for (int mode = domain.firstMode(k); mode <= domain.lastMode(k); mode++) {
            if (domain.allows(k, mode)) {
                tabulate(k, mode);
                for (int node = firstNode(k, mode); node <= lastNode(k, mode); node++) {
                    double here = costs[k][node - first[k]];
                    int shift = node - first[k + 1] + least;
                    for (int i = Math.max(0, -shift), end = Math.min(most - least + 1, next.length - shift);
                            i < end;
                            i++) {
                        double cost = here + table[i];
                        next[i + shift] = cost < next[i + shift] ? cost : next[i + shift];
                    }
                }
            }
        }
    }

    private int firstNode(int k, int mode) {
        return Math.max(first[k], mode * parts);
    }

    private int lastNode(int k, int mode) {
        return Math.min(first[k] + costs[k].length - 1, (mode + 1) * parts);
    }

    /** A convex function lies below a chord by at most twice what it does in the middle, so the chord's ends are lowered by that. */
    private void tabulate(int k, int mode) {
        Range angles = prices.angles(k);
        least = (int) Math.floor(angles.min() / spacing + ROUNDING);
        most = (int) Math.ceil(angles.max() / spacing - ROUNDING);
        double pull = prices.pull(k, mode, multipliers);
        table[-least] = prices.price(k, pull, 0);
        double straight = table[-least];
        for (int side = -1; side <= 1; side += 2) {
            double before = straight;
            for (int turn = side; turn >= least && turn <= most; turn += side) {
                double from = (turn - side) * spacing;
                double to = angles.clamp(turn * spacing);
                double price = prices.price(k, pull, to);
                double sag = Math.max(0, before + price - 2 * prices.price(k, pull, (from + to) / 2));
                // Where the limit lies short of a node, the chord is drawn on to it.
                table[turn - least] = before + (price - before) * spacing / Math.abs(to - from) - sag;
                table[turn - side - least] = Math.min(table[turn - side - least], before - sag);
                before = price;
            }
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
        int[] modes = new int[steps];
        double[] angles = new double[steps];
        int to = first[steps];
        while (costs[steps][to - first[steps]] > value) {
            to++;
        }
        for (int k = steps - 1; k >= 0; k--) {
            double best = Double.POSITIVE_INFINITY;
            int from = to;
            int lowest = Math.floorDiv(to - (int) (prices.angles(k).max() / spacing) - 2, parts);
            int highest = Math.floorDiv(to - (int) (prices.angles(k).min() / spacing) + 1, parts);
            for (int mode = lowest; mode <= highest; mode++) {
                if (domain.allows(k, mode)) {
                    tabulate(k, mode);
                    for (int node = Math.max(firstNode(k, mode), to - most);
                            node <= Math.min(lastNode(k, mode), to - least);
                            node++) {
                        double cost = costs[k][node - first[k]] + table[to - node - least];
                        if (cost < best) {
                            best = cost;
                            from = node;
                            modes[k] = mode;
                        }
                    }
                }
            }
            angles[k] = prices.angles(k).clamp((to - from) * spacing);
            to = from;
        }
        return new ModeSequence(
                modes,
                angles,
                value - prices.corners(multipliers) - prices.price(new ModeSequence(modes, angles, 0), multipliers));
    }

    @Override
    public Optional<ModeDomain> eliminate(double cutoff) {
        double[][] through = new double[steps][];
        double[] ahead = new double[costs[steps].length];
        for (int k = steps - 1; k >= 0; k--) {
            double[] here = filled(costs[k].length, Double.POSITIVE_INFINITY);
            through[k] = filled(domain.lastMode(k) - domain.firstMode(k) + 1, Double.POSITIVE_INFINITY);
            for (int mode = domain.firstMode(k); mode <= domain.lastMode(k); mode++) {
                if (domain.allows(k, mode)) {
                    through[k][mode - domain.firstMode(k)] = retreat(k, mode, ahead, here);
                }
            }
            ahead = here;
        }
        return domain.keeping((k, mode) -> through[k][mode - domain.firstMode(k)] <= cutoff);
    }

    /** Lowers the costs to go of state k by those of one mode, and returns the least cost of a path through that mode. */
    private double retreat(int k, int mode, double[] ahead, double[] here) {
        tabulate(k, mode);
        double through = Double.POSITIVE_INFINITY;
        for (int node = firstNode(k, mode); node <= lastNode(k, mode); node++) {
            int shift = node - first[k + 1] + least;
            double rest = Double.POSITIVE_INFINITY;
            for (int i = Math.max(0, -shift), end = Math.min(most - least + 1, ahead.length - shift); i < end; i++) {
                rest = Math.min(rest, table[i] + ahead[i + shift]);
            }
            here[node - first[k]] = Math.min(here[node - first[k]], rest);
            through = Math.min(through, costs[k][node - first[k]] + rest);
        }
        return through;
    }
}
