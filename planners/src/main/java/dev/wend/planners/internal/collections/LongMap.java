package dev.wend.planners.internal.collections;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hash map from primitive keys, with open addressing. */
public final class LongMap<T> {
    private final List<T> values = new ArrayList<>();
    private long[] keys = new long[256];
    /** One more than the index of each slot's value, or 0. */
    private int[] slots = new int[256];

    public @Nullable T get(long key) {
        int index = slots[find(key)];
        return index == 0 ? null : values.get(index - 1);
    }

    public boolean has(long key) {
        return slots[find(key)] != 0;
    }

    /** Returns whether the key was new. */
    public boolean putIfAbsent(long key, T value) {
        int at = find(key);
        if (slots[at] != 0) {
            return false;
        }
        values.add(value);
        keys[at] = key;
        slots[at] = values.size();
        if (2 * values.size() > keys.length) {
            grow();
        }
        return true;
    }

    private int find(long key) {
        int mask = keys.length - 1;
        int at = (int) (((key ^ (key >>> 31)) * 0x9E3779B97F4A7C15L) >>> 36) & mask;
        while (slots[at] != 0 && keys[at] != key) {
            at = (at + 1) & mask;
        }
        return at;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldSlots = slots;
        keys = new long[4 * oldKeys.length];
        slots = new int[keys.length];
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldSlots[i] != 0) {
                int at = find(oldKeys[i]);
                keys[at] = oldKeys[i];
                slots[at] = oldSlots[i];
            }
        }
    }
}
