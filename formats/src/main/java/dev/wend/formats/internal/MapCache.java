package dev.wend.formats.internal;

import dev.wend.model.OccupancyGrid;
import dev.wend.model.flight.Airspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The maps that were read last. Each is read again once one of its files has changed. Not thread-safe. */
public final class MapCache {
    /** The most maps that are kept. */
    public static final int MAPS = 8;

    /** The most cells that they have together, unless one alone has more. */
    public static final long CELLS = 200_000_000;

    /** A box of a voxel map, with its place in an index, takes about the memory of this many cells. */
    public static final long CELLS_PER_BOX = 200;

    private final LruCache<Object, Kept> maps = new LruCache<>(MAPS, CELLS, kept -> cells(kept.map));

    private record Kept(Object map, List<Stamp> stamps, List<String> warnings) {}

    /** Returns the weight of a grid or an airspace, in cells. */
    public static long cells(Object map) {
        return map instanceof OccupancyGrid grid
                ? (long) grid.columns() * grid.rows()
                : CELLS_PER_BOX * ((Airspace) map).obstacles().size();
    }

    /** Returns the kept map or reads it, and gives its warnings either way. */
    <T> T get(Class<T> type, Object key, Function<ReadContext, T> reader, Consumer<String> warnings) {
        maps.dropIf(key, kept -> !kept.stamps.stream().allMatch(Stamp::holds));
        Kept kept = maps.get(key, () -> {
            List<String> said = new ArrayList<>();
            ReadContext reading = new ReadContext(said::add, this);
            return new Kept(reader.apply(reading), reading.stamps(), said);
        });
        kept.warnings.forEach(warnings);
        return type.cast(kept.map);
    }

    public void clear() {
        maps.clear();
    }
}
