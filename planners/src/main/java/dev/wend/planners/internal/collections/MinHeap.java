package dev.wend.planners.internal.collections;

import java.util.Arrays;

/** A binary heap of primitive values with primitive keys, least key first. */
public final class MinHeap {
    private double[] keys = new double[64];
    private long[] values = new long[64];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    /** Returns the least key, or infinity if there is none. */
    public double leastKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
    }

    public void add(double key, long value) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        int hole = size++;
        while (hole > 0 && keys[(hole - 1) >> 1] > key) {
            hole = fill(hole, (hole - 1) >> 1);
        }
        keys[hole] = key;
        values[hole] = value;
    }

    /** Removes and returns the value with the least key. */
    public long poll() {
        long least = values[0];
        size--;
        int hole = 0;
        while (2 * hole + 1 < size) {
            int left = 2 * hole + 1;
            int child = keys[left + 1] < keys[left] ? left + 1 : left;
            if (keys[child] >= keys[size]) {
                break;
            }
            hole = fill(hole, child);
        }
        fill(hole, size);
        return least;
    }

    private int fill(int hole, int source) {
        keys[hole] = keys[source];
        values[hole] = values[source];
        return source;
    }
}
