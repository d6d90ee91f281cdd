package dev.wend.planners.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A binary heap of items with primitive keys, least first. */
final class Heap<T> {
    private final List<T> items = new ArrayList<>();
    private double[] keys = new double[64];
    private int[] indices = new int[64];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    double leastKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
    }

    void add(double key, T item) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            indices = Arrays.copyOf(indices, 2 * size);
        }
        int at = size++;
        for (; at > 0 && keys[(at - 1) / 2] > key; at = (at - 1) / 2) {
            move((at - 1) / 2, at);
        }
        keys[at] = key;
        indices[at] = items.size();
        items.add(item);
    }

    T poll() {
        T least = items.get(indices[0]);
        size--;
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= keys[size]) {
                break;
            }
            move(child, at);
            at = child;
        }
        move(size, at);
        return least;
    }

    private void move(int from, int to) {
        keys[to] = keys[from];
        indices[to] = indices[from];
    }
}
