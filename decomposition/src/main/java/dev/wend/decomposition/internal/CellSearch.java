package dev.wend.decomposition.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Weighted A* (Hart, Nilsson and Raphael, 1968; Pohl, 1970) over the points at which cells are entered, in the plane or
 * in the air. It settles entries in the order of their rank f = g + w·h, for the cost g so far and the straight
 * distance h to the target.
 */
public abstract class CellSearch<E extends CellSearch.Ranked<E>> {
    protected final PriorityQueue<E> open = new PriorityQueue<>(Comparator.comparingDouble(Ranked::rank));
    private final List<E> settled = new ArrayList<>();

    /** An entry of a cell, linked to the one before it. */
    public interface Ranked<E> {
        double rank();

        @Nullable
        E before();
    }

    /** Returns whether no better entry has replaced this one since it was queued. */
    protected abstract boolean isBest(E entry);

    /** Queues the entries of the adjacent cells. */
    protected abstract void expand(E entry);

    /** Settles and returns the next entry, or null if nothing more can be reached. */
    public @Nullable E next() {
        for (E entry = open.poll(); entry != null; entry = open.poll()) {
            if (isBest(entry)) {
                settled.add(entry);
                expand(entry);
                return entry;
            }
        }
        return null;
    }

    /** Settles entries until one passes the test, and returns whether one did. */
    public boolean settleUntil(Predicate<E> test) {
        E entry = next();
        while (entry != null && !test.test(entry)) {
            entry = next();
        }
        return entry != null;
    }

    /** Returns the entries that have been settled, in order. */
    public List<E> settled() {
        return settled;
    }

    /** Returns the entries from the root to this one. */
    public static <E extends Ranked<E>> List<E> path(E last) {
        List<E> path = new ArrayList<>();
        for (E entry = last; entry != null; entry = entry.before()) {
            path.add(entry);
        }
        Collections.reverse(path);
        return path;
    }
}
