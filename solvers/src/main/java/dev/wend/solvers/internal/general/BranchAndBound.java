package dev.wend.solvers.internal.general;

import dev.wend.formulation.Program;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.Unboundedness;

/** Solves any convex program on one thread. Without a deadline, the same input always gives the same answer. */
public final class BranchAndBound {
    private BranchAndBound() {}

    /** Searches within the options' limits, and until the tree and its heuristics have solved so many relaxations. */
    public static Solution solve(Program program, SolveOptions options, long mostSolves) {
        Incumbent best = new Incumbent(program, options);
        boolean hinted = best.values().isPresent();
        Matrix matrix = new Matrix(program);
        Box root = new Box(matrix, program);
        if (!root.propagate()) {
            return hinted
                    ? best.solution("the program is feasible only within the tolerance: " + root.conflict(program))
                    : Solution.infeasible(root.conflict(program));
        }
        Context context = new Context(matrix, root, best, options, mostSolves);
        best.raise(Unboundedness.floor(program));
        best.values().ifPresent(context::round);
        Tree tree = new Tree(context, root);
        search(context, tree);
        if (tree.bound() == Double.POSITIVE_INFINITY && best.values().isEmpty()) {
            return Solution.infeasible("the search proved that no values meet the constraints");
        }
        String why = tree.isFull()
                ? "the search tree grew too large"
                : tree.isOpen() || options.deadline().hasPassed()
                        ? best.limit()
                        : "a relaxation was too badly conditioned to solve exactly";
        return best.solution(why).withHintAccepted(hinted);
    }

    private static void search(Context context, Tree tree) {
        Incumbent best = context.best;
        Neighbourhoods neighbourhoods = new Neighbourhoods(context);
        int decisions = context.choices.members.length;
        long limit = context.options.nodeLimit().orElse(Long.MAX_VALUE);
        long nextDive = 0;
        // The relaxations that the neighbourhoods may still solve: success earns more, and so does the tree's work.
        double credit = 10.0 * decisions;
        for (long nodes = 0; nodes < limit && tree.isOpen() && !tree.isFull() && !context.isOver(); nodes++) {
            boolean dive = nodes >= nextDive;
            nextDive = dive ? 2 * nodes + 20 : nextDive;
            tree.step(dive);
            if (tree.bound() < Double.POSITIVE_INFINITY || best.objective() < Double.POSITIVE_INFINITY) {
                best.raise(Math.min(tree.bound(), best.objective()));
            }
            credit += 0.25;
            while (credit > 0
                    && decisions > 6
                    && tree.isOpen()
                    && Double.isFinite(best.objective())
                    && !context.isOver()) {
                long before = context.solves;
                boolean better = neighbourhoods.improve(best.values().orElseThrow());
                credit = better ? Math.max(credit, 10.0 * decisions) : credit - (double) (context.solves - before);
            }
        }
    }
}
