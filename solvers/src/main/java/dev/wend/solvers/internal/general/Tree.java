package dev.wend.solvers.internal.general;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Branch and bound within a box, one node at a time: it takes the lowest open node and plunges from there. */
final class Tree {
    /** Keeps the open nodes within about 300 MB. */
    private static final int MOST_OPEN = 1_000_000;

    /** A node is its parent's box with one more side taken. */
    private static final class Node {
        final @Nullable Node parent;
        final Choices.@Nullable Side side;
        final double bound;
        final long serial;

        Node(@Nullable Node parent, Choices.@Nullable Side side, double bound, long serial) {
            this.parent = parent;
            this.side = side;
            this.bound = bound;
            this.serial = serial;
        }
    }

    private final Context context;
    private final Box root;
    private final PriorityQueue<Node> open = new PriorityQueue<>(
            Comparator.<Node>comparingDouble(node -> node.bound).thenComparingLong(node -> -node.serial));
    private @Nullable Node next = new Node(null, null, Double.NEGATIVE_INFINITY, 0);
    /** The box of the next node's parent. */
    private Box box;
    /** The least bound of all that has been put aside. */
    private double floor = Double.POSITIVE_INFINITY;

    private long serial;
    private int plunged;

    Tree(Context context, Box root) {
        this.context = context;
        this.root = root;
        this.box = new Box(root);
    }

    boolean isOpen() {
        return next != null || !open.isEmpty();
    }

    boolean isFull() {
        return open.size() >= MOST_OPEN;
    }

    /** Returns a proved bound on everything in the box: positive infinity if nothing in it is feasible. */
    double bound() {
        double least = next == null ? floor : Math.min(floor, next.bound);
        return open.isEmpty() ? least : Math.min(least, open.element().bound);
    }

    void step() {
        step(false);
    }

    /** Works off one node, and if asked dives from it for a solution. */
    void step(boolean dive) {
        Node node = next != null ? next : resume();
        next = null;
        if (isPruned(node.bound)) {
            return;
        }
        if (node.side != null) {
            context.choices.apply(node.side, box);
        }
        if (!box.propagate()) {
            return;
        }
        Relaxation relaxation = context.relax(box);
        double bound = Math.max(node.bound, relaxation.bound);
        if (node.side != null) {
            context.choices.learn(node.side, Math.min(bound, context.cutoff()) - node.bound);
        }
        if (relaxation.meetsRows && context.isNearlyIntegral(relaxation.values)) {
            context.round(relaxation.values);
        } else if (relaxation.meetsRows && dive) {
            Dive.run(context, box, relaxation);
        }
        if (isPruned(bound)) {
            return;
        }
        Optional<Choices.Split> split = context.choices.split(box, relaxation.values);
        if (split.isEmpty()) {
            floor = Math.min(floor, bound);
            return;
        }
        fixByReducedCost(relaxation);
        open.add(new Node(node, split.get().far(), bound, ++serial));
        Node near = new Node(node, split.get().near(), bound, ++serial);
        // Unbounded integers could be followed for ever.
        if (++plunged < 100 + 4 * context.matrix.integers.length) {
            next = near;
        } else {
            open.add(near);
        }
    }

    private Node resume() {
        Node node = open.remove();
        plunged = 0;
        if (node.bound < context.cutoff()) {
            box = new Box(root);
            for (Node above = node.parent; above != null; above = above.parent) {
                if (above.side != null) {
                    context.choices.apply(above.side, box);
                }
            }
        }
        return node;
    }

    private boolean isPruned(double bound) {
        if (bound < context.cutoff()) {
            return false;
        }
        floor = Math.min(floor, bound);
        return true;
    }

    /** Cuts off, for the rest of this plunge, the values of each integer that would raise the bound to the cutoff. */
    private void fixByReducedCost(Relaxation relaxation) {
        double room = context.cutoff() - relaxation.bound;
        if (!Double.isFinite(room)) {
            return;
        }
        for (int j : context.matrix.integers) {
            double rate = relaxation.reduced[j];
            double reach = Math.floor(room / Math.abs(rate));
            if (reach < box.upper[j] - box.lower[j]) {
                floor = Math.min(floor, relaxation.bound + (reach + 1) * Math.abs(rate));
                box.restrict(
                        j,
                        rate > 0 ? box.lower[j] : box.upper[j] - reach,
                        rate > 0 ? box.lower[j] + reach : box.upper[j]);
            }
        }
    }
}
