package dev.wend.solvers.internal;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/**
 * The frontier of a best-first branch and bound (Land and Doig, 1960). Every solution lies in an open node or in one
 * that was closed at a bound, so the least of all those bounds holds for the whole program.
 */
public final class OpenNodes<N> {
    /** Limits the memory of a search whose nodes each hold arrays over all steps. */
    private static final int CAPACITY = 200_000;

    private final ToDoubleFunction<N> boundOf;
    private final PriorityQueue<N> queue;
    private final int capacity;
    private double closed = Double.POSITIVE_INFINITY;

    public OpenNodes(ToDoubleFunction<N> boundOf) {
        this(boundOf, Comparator.comparingInt(unused -> 0), CAPACITY);
    }

    public OpenNodes(ToDoubleFunction<N> boundOf, Comparator<N> ties, int capacity) {
        this.boundOf = boundOf;
        this.capacity = capacity;
        queue = new PriorityQueue<>(Comparator.comparingDouble(boundOf).thenComparing(ties));
    }

    public void add(N node) {
        queue.add(node);
    }

    public N removeLowest() {
        return queue.remove();
    }

    /** Records the bound of a part that is searched no further. */
    public void close(double bound) {
        closed = Math.min(closed, bound);
    }

    public double bound() {
        return queue.isEmpty() ? closed : Math.min(closed, boundOf.applyAsDouble(queue.element()));
    }

    public boolean isEmpty() {
        return queue.isEmpty();
    }

    public boolean isFull() {
        return queue.size() >= capacity;
    }
}
