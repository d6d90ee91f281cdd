package dev.wend.formats.internal;

import dev.wend.model.OccupancyGrid;
import dev.wend.model.flight.Airspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/** The maps that were read last. Each is read again once one of its files has changed. Not thread-safe. */
public final class MapCache {
    /** The most maps that are kept. */
    public static final int MAPS = 8;

    /** The most cells that they have together, unless one alone has more. */
    public static final long CELLS = 200_000_000;

    /** A box of a voxel map, with its place in an index, takes about the memory of this many cells. */
    public static final long CELLS_PER_BOX = 200;

    private final LruCache<Object, Kept> maps = new LruCache<>(MAPS, CELLS, kept -> cells(kept.map));

    private record Kept(Object map, List<FileStamp> stamps, List<String> warnings) {}

    /** Returns the weight of a grid or an airspace, in cells. */
    public static long cells(Object map) {
        return map instanceof OccupancyGrid grid
                ? (long) grid.columns() * grid.rows()
                : CELLS_PER_BOX * ((Airspace) map).obstacles().size();
    }

    /** Returns the kept map or reads it, and gives its warnings either way. */
    <T> T get(Class<T> type, Object key, Function<ReadContext, T> reader, Consumer<String> warnings) {
        maps.dropIf(key, kept -> !kept.stamps.stream().allMatch(FileStamp::holds));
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

    /**
     * Tells whether a file has changed. Size, time and identity do for an old file. A new one could be written again
     * within the same tick of the file system's clock, so its checksum is compared too until it is old.
     */
    static final class FileStamp {
        /** Above the coarsest tick, FAT's two seconds. */
        private static final Duration NEW = Duration.ofSeconds(3);

        private final Path file;
        private final Attributes metadata;
        private final long checksum;
        private boolean old;

        private record Attributes(
                long size, FileTime modified, @Nullable Object identity) {
            static Attributes of(Path file) throws IOException {
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                return new Attributes(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey());
            }

            boolean areOld() {
                return modified.toInstant().plus(NEW).isBefore(Instant.now());
            }
        }

        FileStamp(Path file) throws IOException {
            this.file = file;
            metadata = Attributes.of(file);
            old = metadata.areOld();
            checksum = old ? 0 : checksum(file);
        }

        boolean holds() {
            try {
                boolean oldByNow = metadata.areOld();
                boolean same = metadata.equals(Attributes.of(file)) && (old || checksum == checksum(file));
                old |= same && oldByNow;
                return same;
            } catch (IOException gone) {
                return false;
            }
        }

        private static long checksum(Path file) throws IOException {
            CRC32C sum = new CRC32C();
            try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
            return sum.getValue();
        }
    }
}
