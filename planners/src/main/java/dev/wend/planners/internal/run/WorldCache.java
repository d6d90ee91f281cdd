package dev.wend.planners.internal.run;

import dev.wend.decomposition.internal.CellTree;
import dev.wend.model.Bounds;
import dev.wend.model.World;
import dev.wend.model.internal.collision.Scene;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What is kept of one world between queries: its scene, and whatever methods prepare for it. Thread-safe. */
public final class WorldCache {
    private static final int MOST_KEPT = 16; // enough for a few robots and planners, and bounds the memory

    private final Scene scene;
    private final Map<List<Object>, Object> kept = new LinkedHashMap<>();

    public WorldCache(World world) {
        scene = new Scene(world);
    }

    /**
     * Returns the cache of a world that differs only in which map cells are blocked. It takes over the tiles and the
     * cells that have not changed, so this cache must not be used again.
     */
    public synchronized WorldCache updated(World world) {
        WorldCache next = new WorldCache(world);
        List<Bounds> changed = next.scene.inherit(scene);
        kept.forEach((name, value) -> {
            if (value instanceof CellTree cells) {
                next.kept.put(name, cells.updated(next.scene, changed));
            }
        });
        return next;
    }

    public Scene scene() {
        return scene;
    }

    /**
     * Returns what is kept for this type and key, making it if need be; the least recently used things are dropped.
     * It must be safe for concurrent runs, refer to no {@link World}, and never change what a run finds.
     */
    public synchronized <T> T keep(Class<T> type, Object key, Supplier<T> make) {
        List<Object> name = List.of(type, key);
        Object found = kept.remove(name);
        T value = found == null ? make.get() : type.cast(found);
        kept.put(name, value);
        if (kept.size() > MOST_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return value;
    }
}
