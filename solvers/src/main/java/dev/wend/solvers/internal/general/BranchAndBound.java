package dev.wend.solvers.internal.general;

import dev.wend.formulation.Program;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.Incumbent;

/** Solves any convex program on one thread. Without a deadline, the same input always gives the same answer. */
public final class BranchAndBound {
    private BranchAndBound() {}

    /** Searches within the options' limits, and until the tree and its heuristics have solved so many relaxations. */
    public static Solution solve(Program program, SolveOptions options, long mostSolves) {
        Incumbent best = new Incumbent(program, options);
        boolean hinted = best.values().isPresent();
        RowMatrix matrix = new RowMatrix(program);
        VariableBox root = new VariableBox(matrix, program);
        if (!root.propagate()) {
            return hinted
                    ? best.solution("the program is feasible only within the tolerance: " + root.conflict(program))
                    : Solution.infeasible(root.conflict(program));
        }
        BranchingState state = new BranchingState(matrix, root, best, options, mostSolves);
        best.raise(ContinuousPart.floor(program));
        best.values().ifPresent(state::round);
        BranchingTree tree = new BranchingTree(state, root);
        search(state, tree);
        boolean limited = tree.isOpen() || options.deadline().hasPassed();
        return best.afterSearch(tree.bound(), tree.isFull(), limited).withHintAccepted(hinted);
    }

    private static void search(BranchingState state, BranchingTree tree) {
        Incumbent best = state.best;
        NeighbourhoodSearch neighbourhoods = new NeighbourhoodSearch(state);
        int decisions = state.branching.members.length;
        long limit = state.options.nodeLimit().orElse(Long.MAX_VALUE);
        long nextDive = 0;
        // The relaxations that the neighbourhoods may still solve: success earns more, and so does the tree's work.
        double credit = 10.0 * decisions;
        for (long nodes = 0; nodes < limit && tree.isOpen() && !tree.isFull() && !state.isOver(); nodes++) {
            boolean dive = nodes >= nextDive;
            nextDive = dive ? 2 * nodes + 20 : nextDive;
            tree.step(dive);
            if (!best.isRuledOutBy(tree.bound())) {
                best.raise(Math.min(tree.bound(), best.objective()));
            }
            credit += 0.25;
            while (credit > 0
                    && decisions > 6
                    && tree.isOpen()
                    && Double.isFinite(best.objective())
                    && !state.isOver()) {
                long before = state.solves;
                boolean better = neighbourhoods.improve(best.values().orElseThrow());
                credit = better ? Math.max(credit, 10.0 * decisions) : credit - (double) (state.solves - before);
            }
        }
    }
}
