package dev.wend.solvers.internal.general;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The decisions of a program, in the order of their first variables. A decision is a group of binaries of which a
 * constraint wants exactly one, or else a single integer. Branching splits a group at its weighted middle (Beale and
 * Tomlin's special ordered sets) and picks the decision by pseudo-costs.
 */
final class BranchingRule {
    private static final double INTEGRAL = 1e-6;

    /** One side of a split: members {@code from} to {@code to} (exclusive) of a decision are held to a range. */
    record Side(int choice, int direction, int from, int to, double lower, double upper, double distance) {}

    /** Two sides that together leave out no solution; the relaxation is nearer to the first. */
    record Split(Side near, Side far) {}

    final int[][] members;
    private final double[] gains;
    private final int[] counts;
    private double allGains = 1e-9;
    private long allCounts = 1;

    BranchingRule(RowMatrix matrix, VariableBox box) {
        boolean[] taken = new boolean[matrix.columns];
        List<int[]> found = new ArrayList<>();
        for (int i = 0; i < matrix.constraints; i++) {
            int[] columns = matrix.rowColumns[i];
            double side = matrix.rowUpper[i];
            if (columns.length > 1
                    && matrix.rowLower[i] == side
                    && Arrays.stream(matrix.rowValues[i]).allMatch(a -> a == side)
                    && Arrays.stream(columns).allMatch(j -> matrix.integer[j] && !taken[j] && box.lower[j] >= 0)) {
                found.add(columns);
                Arrays.stream(columns).forEach(j -> taken[j] = true);
            }
        }
        Arrays.stream(matrix.integers).filter(j -> !taken[j]).forEach(j -> found.add(new int[] {j}));
        found.sort(Comparator.comparingInt(group -> group[0]));
        members = found.toArray(int[][]::new);
        gains = new double[2 * members.length];
        counts = new int[2 * members.length];
    }

    void apply(Side side, VariableBox box) {
        for (int k = side.from(); k < side.to(); k++) {
            box.restrict(members[side.choice()][k], side.lower(), side.upper());
        }
    }

    /** Records by how much taking a side raised the bound. */
    void learn(Side side, double gain) {
        if (Double.isFinite(gain) && side.distance() > INTEGRAL) {
            double rate = Math.max(0, gain) / side.distance();
            gains[2 * side.choice() + side.direction()] += rate;
            counts[2 * side.choice() + side.direction()]++;
            allGains += rate;
            allCounts++;
        }
    }

    /** Returns the most promising split, or nothing if every integer is fixed. */
    Optional<Split> split(VariableBox box, double[] values) {
        Split best = null;
        double bestScore = -1;
        for (int c = 0; c < members.length; c++) {
            Split split = members[c].length == 1 ? splitInteger(c, box, values) : splitGroup(c, box, values);
            if (split != null) {
                double score = split.near().distance() < INTEGRAL ? 0 : expected(split.near()) * expected(split.far());
                if (score > bestScore) {
                    best = split;
                    bestScore = score;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Returns the variable that rounding a decision would fix: a group's largest, or −1 if it is already made. */
    int favourite(int choice, VariableBox box, double[] values) {
        int best = -1;
        for (int j : members[choice]) {
            best = !box.isFixed(j) && (best < 0 || values[j] > values[best]) ? j : best;
        }
        return best;
    }

    private double expected(Side side) {
        int slot = 2 * side.choice() + side.direction();
        double average = allGains / (double) allCounts;
        return side.distance() * Math.max(1e-3 * average, (gains[slot] + average / 2) / (counts[slot] + 0.5));
    }

    private @Nullable Split splitInteger(int c, VariableBox box, double[] values) {
        int j = members[c][0];
        if (box.isFixed(j)) {
            return null;
        }
        double below = Math.min(Math.floor(values[j]), box.upper[j] - 1);
        return ordered(
                new Side(c, 0, 0, 1, Double.NEGATIVE_INFINITY, below, values[j] - below),
                new Side(c, 1, 0, 1, below + 1, Double.POSITIVE_INFINITY, below + 1 - values[j]));
    }

    private @Nullable Split splitGroup(int c, VariableBox box, double[] values) {
        int[] group = members[c];
        int cut = -1;
        double cutMass = 0;
        double mass = 0;
        boolean any = false;
        for (int k = 0; k < group.length; k++) {
            if (box.upper[group[k]] > 0) {
                if (any && (cut < 0 || Math.abs(mass - 0.5) < Math.abs(cutMass - 0.5))) {
                    cut = k;
                    cutMass = Math.min(1, mass);
                }
                any = true;
                mass += values[group[k]];
            }
        }
        return cut < 0
                ? null
                : ordered(new Side(c, 0, 0, cut, 0, 0, cutMass), new Side(c, 1, cut, group.length, 0, 0, 1 - cutMass));
    }

    private static Split ordered(Side first, Side second) {
        return first.distance() <= second.distance() ? new Split(first, second) : new Split(second, first);
    }
}
