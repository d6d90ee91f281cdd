package dev.wend.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a file has changed. Size, time and identity do for an old file. A new one could be written again within
 * the same tick of the file system's clock, so its checksum is compared too until it is old.
 */
final class Stamp {
    /** Above the coarsest tick, FAT's two seconds. */
    private static final Duration NEW = Duration.ofSeconds(3);

    private final Path file;
    private final Marks marks;
    private final long checksum;
    private boolean old;

    private record Marks(
            long size, FileTime modified, @Nullable Object identity) {
        static Marks of(Path file) throws IOException {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Marks(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey());
        }

        boolean areOld() {
            return modified.toInstant().plus(NEW).isBefore(Instant.now());
        }
    }

    Stamp(Path file) throws IOException {
        this.file = file;
        marks = Marks.of(file);
        old = marks.areOld();
        checksum = old ? 0 : checksum(file);
    }

    boolean holds() {
        try {
            boolean oldByNow = marks.areOld();
            boolean same = marks.equals(Marks.of(file)) && (old || checksum == checksum(file));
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
