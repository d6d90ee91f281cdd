package dev.wend.formats.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** The most recently used values, within a count and a weight. The newest stays whatever it weighs. Not thread-safe. */
public final class LruCache<K, V> {
    private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
    private final int most;
    private final long mostWeight;
    private final ToLongFunction<V> weight;

    public LruCache(int most, long mostWeight, ToLongFunction<V> weight) {
        this.most = most;
        this.mostWeight = mostWeight;
        this.weight = weight;
    }

    /** Returns the value that is kept for a key, making it if need be. */
    public V get(K key, Supplier<V> make) {
        V value = values.get(key);
        if (value == null) {
            value = make.get();
            values.put(key, value);
            while (values.size() > most
                    || (values.size() > 1
                            && values.values().stream().mapToLong(weight).sum() > mostWeight)) {
                values.remove(values.keySet().iterator().next());
            }
        }
        return value;
    }

    /** Drops a key's value if it is stale. */
    void dropIf(K key, Predicate<V> stale) {
        values.computeIfPresent(key, (same, value) -> stale.test(value) ? null : value);
    }

    public void clear() {
        values.clear();
    }
}
