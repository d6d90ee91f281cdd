package dev.wend.solvers.internal.general;

import dev.wend.solvers.internal.OpenNodes;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Branch and bound within a box, one node at a time: it takes the lowest open node and plunges from there. */
final class BranchingTree {
    /** Keeps the open nodes within about 300 MB. */
    private static final int MOST_OPEN = 1_000_000;

    /** A node is its parent's box with one more side taken. */
    private record Node(@Nullable Node parent, BranchingRule.@Nullable Side side, double bound, long serial) {}

    private final BranchAndBound search;
    private final VariableBox root;
    private final OpenNodes<Node> open =
            new OpenNodes<>(Node::bound, Comparator.comparingLong(node -> -node.serial), MOST_OPEN);
    private @Nullable Node next = new Node(null, null, Double.NEGATIVE_INFINITY, 0);
    /** The box of the next node's parent. */
    private VariableBox box;

    private long serial;
    private int plunged;

    BranchingTree(BranchAndBound search, VariableBox root) {
        this.search = search;
        this.root = root;
        this.box = new VariableBox(root);
    }

    boolean isOpen() {
        return next != null || !open.isEmpty();
    }

    boolean isFull() {
        return open.isFull();
    }

    /** Returns a proved bound on everything in the box: positive infinity if nothing in it is feasible. */
    double bound() {
        return next == null ? open.bound() : Math.min(open.bound(), next.bound);
    }

    /** Works off one node, and if asked dives from it for a solution. */
    void step(boolean dive) {
        Node node = next != null ? next : resume();
        next = null;
        if (isPruned(node.bound)) {
            return;
        }
        if (node.side != null) {
            search.branching.apply(node.side, box);
        }
        if (!box.propagate()) {
            return;
        }
        NodeRelaxation relaxation = search.relax(box);
        double bound = Math.max(node.bound, relaxation.bound);
        if (node.side != null) {
            search.branching.learn(node.side, Math.min(bound, search.cutoff()) - node.bound);
        }
        if (relaxation.meetsRows && search.isNearlyIntegral(relaxation.values)) {
            search.round(relaxation.values);
        } else if (relaxation.meetsRows && dive) {
            DivingHeuristic.run(search, box, relaxation);
        }
        if (isPruned(bound)) {
            return;
        }
        Optional<BranchingRule.Split> split = search.branching.split(box, relaxation.values);
        if (split.isEmpty()) {
            open.close(bound);
            return;
        }
        fixByReducedCost(relaxation);
        open.add(new Node(node, split.get().far(), bound, ++serial));
        Node near = new Node(node, split.get().near(), bound, ++serial);
        // Unbounded integers could be followed for ever.
        if (++plunged < 100 + 4 * search.matrix.integers.length) {
            next = near;
        } else {
            open.add(near);
        }
    }

    private Node resume() {
        Node node = open.removeLowest();
        plunged = 0;
        if (node.bound < search.cutoff()) {
            box = new VariableBox(root);
            for (Node above = node.parent; above != null; above = above.parent) {
                if (above.side != null) {
                    search.branching.apply(above.side, box);
                }
            }
        }
        return node;
    }

    private boolean isPruned(double bound) {
        if (bound < search.cutoff()) {
            return false;
        }
        open.close(bound);
        return true;
    }

    /** Cuts off, for the rest of this plunge, the values of each integer that would raise the bound to the cutoff. */
    private void fixByReducedCost(NodeRelaxation relaxation) {
        double room = search.cutoff() - relaxation.bound;
        if (!Double.isFinite(room)) {
            return;
        }
        for (int j : search.matrix.integers) {
            double rate = relaxation.reduced[j];
            double reach = Math.floor(room / Math.abs(rate));
            if (reach < box.upper[j] - box.lower[j]) {
                open.close(relaxation.bound + (reach + 1) * Math.abs(rate));
                box.restrict(
                        j,
                        rate > 0 ? box.lower[j] : box.upper[j] - reach,
                        rate > 0 ? box.lower[j] + reach : box.upper[j]);
            }
        }
    }
}
