package dev.wend.planners.internal.hybridastar;

import java.util.ArrayList;
import java.util.List;

/** A {@link MinHeap} of objects. */
final class Heap<T> {
    private final List<T> items = new ArrayList<>();
    private final MinHeap indices = new MinHeap();

    boolean isEmpty() {
        return indices.isEmpty();
    }

    double leastKey() {
        return indices.leastKey();
    }

    void add(double key, T item) {
        indices.add(key, items.size());
        items.add(item);
    }

    T poll() {
        return items.get((int) indices.poll());
    }
}
