package dev.wend.solvers.internal.general;

import java.util.SplittableRandom;

/**
 * Large neighbourhood search (Shaw, 1998): improves the best solution by a small tree in which only a run of
 * consecutive decisions is free. In a program that is laid out along time, that reopens a stretch of it. Runs grow
 * while they bring nothing.
 */
final class NeighbourhoodSearch {
    private static final int NODES_PER_DECISION = 10; // Many short searches, not one exhaustive one.
    private static final int NARROWEST = 3; // Fewer free decisions can seldom make up for one another.

    private final BranchAndBound search;
    private final SplittableRandom random = new SplittableRandom(1);
    private int width = NARROWEST;
    private int failures;

    NeighbourhoodSearch(BranchAndBound search) {
        this.search = search;
    }

    /** Searches one neighbourhood and returns whether it held a better solution. */
    boolean improve(double[] incumbent) {
        int[][] members = search.branching.members;
        int first = random.nextInt(1 - width, members.length);
        boolean shifts = random.nextInt(3) == 0;
        VariableBox box = new VariableBox(search.root);
        for (int c = 0; c < members.length; c++) {
            int[] group = members[c];
            boolean inside = c >= first && c < first + (shifts ? 4 * width : width);
            for (int k = 0; k < group.length; k++) {
                double value = incumbent[group[k]];
                if (!inside) {
                    box.restrict(group[k], value, value);
                } else if (shifts && group.length == 1) {
                    box.restrict(group[k], value - 1, value + 1);
                } else if (shifts
                        && value
                                        + incumbent[group[Math.max(0, k - 1)]]
                                        + incumbent[group[Math.min(group.length - 1, k + 1)]]
                                == 0) {
                    box.restrict(group[k], 0, 0);
                }
            }
        }
        double before = search.cutoff();
        search.solves++;
        BranchingTree tree = new BranchingTree(search, box);
        for (int node = 0; node < NODES_PER_DECISION * width && tree.isOpen() && !search.isOver(); node++) {
            tree.step(false);
        }
        boolean better = search.best.objective() < before;
        failures = better ? 0 : failures + 1;
        if (failures * width > 2 * members.length) {
            failures = 0;
            width = 2 * width > members.length ? NARROWEST : width * 3 / 2;
        }
        return better;
    }
}
