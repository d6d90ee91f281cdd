package dev.wend.solvers.internal.general;

import dev.wend.formulation.Program;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.Incumbent;
import java.util.Arrays;

/**
 * Solves any convex program on one thread, by a {@link BranchingTree} and the heuristics that share this state with it.
 * Without a deadline, the same input always gives the same answer.
 */
public final class BranchAndBound {
    private static final double CREDIT_PER_DECISION = 10.0; // Relaxations for about one pass over the neighbourhoods.
    private static final double CREDIT_PER_NODE = 0.25; // Fruitless neighbourhoods get a fifth of the work.
    private static final int FEW_DECISIONS = 6; // The tree itself is then as small as a neighbourhood.
    private static final int DIVE_SPACING = 20; // Nodes; the gaps double, as later dives gain less.
    private static final double NEARLY_INTEGRAL = 1e-3; // An interior point never quite reaches a vertex.

    final RowMatrix matrix;
    final VariableBox root;
    final BranchingRule branching;
    final Incumbent best;
    final SolveOptions options;
    /** The relaxations solved so far: the measure by which work is shared out, since a clock would not reproduce. */
    long solves;

    private final long mostSolves;

    private BranchAndBound(RowMatrix matrix, VariableBox root, Incumbent best, SolveOptions options, long mostSolves) {
        this.mostSolves = mostSolves;
        this.matrix = matrix;
        this.root = root;
        this.branching = new BranchingRule(matrix, root);
        this.best = best;
        this.options = options;
    }

    /** Returns the bound at which a node holds nothing that the gap cares about. */
    double cutoff() {
        double objective = best.objective();
        return Double.isFinite(objective)
                ? objective - Math.max(0.9 * options.gap() * Math.abs(objective), 5e-9)
                : objective;
    }

    NodeRelaxation relax(VariableBox box) {
        solves++;
        return NodeRelaxation.solve(matrix, box, cutoff(), Math.min(1e-5, options.gap() / 20), options.deadline());
    }

    /** Offers the best solution with this point's integers, rounded. */
    void round(double[] point) {
        solves++;
        ContinuousPart.complete(matrix, root, point, best.objective(), options.deadline())
                .ifPresent(best::offer);
    }

    boolean isNearlyIntegral(double[] values) {
        return Arrays.stream(matrix.integers)
                .allMatch(j -> Math.abs(values[j] - Math.rint(values[j])) < NEARLY_INTEGRAL);
    }

    boolean isOver() {
        return options.deadline().hasPassed() || best.isClosed() || solves >= mostSolves;
    }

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
        BranchAndBound search = new BranchAndBound(matrix, root, best, options, mostSolves);
        best.raise(ContinuousPart.floor(program));
        best.values().ifPresent(search::round);
        BranchingTree tree = new BranchingTree(search, root);
        search.run(tree);
        boolean limited = tree.isOpen() || options.deadline().hasPassed();
        return best.afterSearch(tree.bound(), tree.isFull(), limited).withHintAccepted(hinted);
    }

    private void run(BranchingTree tree) {
        NeighbourhoodSearch neighbourhoods = new NeighbourhoodSearch(this);
        int decisions = branching.members.length;
        long limit = options.nodeLimit().orElse(Long.MAX_VALUE);
        long nextDive = 0;
        // The relaxations that the neighbourhoods may still solve: success earns more, and so does the tree's work.
        double credit = CREDIT_PER_DECISION * decisions;
        for (long nodes = 0; nodes < limit && tree.isOpen() && !tree.isFull() && !isOver(); nodes++) {
            boolean dive = nodes >= nextDive;
            nextDive = dive ? 2 * nodes + DIVE_SPACING : nextDive;
            tree.step(dive);
            if (!best.isRuledOutBy(tree.bound())) {
                best.raise(Math.min(tree.bound(), best.objective()));
            }
            credit += CREDIT_PER_NODE;
            while (credit > 0
                    && decisions > FEW_DECISIONS
                    && tree.isOpen()
                    && Double.isFinite(best.objective())
                    && !isOver()) {
                long before = solves;
                boolean better = neighbourhoods.improve(best.values().orElseThrow());
                credit = better
                        ? Math.max(credit, CREDIT_PER_DECISION * decisions)
                        : credit - (double) (solves - before);
            }
        }
    }
}
