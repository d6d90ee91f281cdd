package dev.wend.planners.internal.collections;

import java.util.ArrayList;
import java.util.List;

/** A {@link MinHeap} of objects. */
public final class ObjectHeap<T> {
    private final List<T> items = new ArrayList<>();
    private final MinHeap indices = new MinHeap();

    /** Returns how many items have ever been added. */
    public int added() {
        return items.size();
    }

    public boolean isEmpty() {
        return indices.isEmpty();
    }

    public double leastKey() {
        return indices.leastKey();
    }

    public void add(double key, T item) {
        indices.add(key, items.size());
        items.add(item);
    }

    public T poll() {
        return items.get((int) indices.poll());
    }
}
