package dev.wend.bench.internal.output;

import dev.wend.formats.FormatException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Keeps other benchmarks out of a folder. The system frees it when the process ends, however that comes. */
final class FolderLock implements AutoCloseable {
    /** Under POSIX, closing any channel to a file frees the process's lock on it, so a second one is never opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Throws {@link FormatException} if another benchmark has the folder. */
    static FolderLock take(Path folder, Consumer<String> warnings) {
        FolderLock lock = open(folder);
        try {
            if (lock.channel.tryLock() == null) {
                lock.close();
                throw busy(folder);
            }
        } catch (IOException noLocks) {
            warnings.accept(
                    folder + ": this file system has no locks; run no second benchmark in the folder meanwhile");
        }
        return lock;
    }

    private static FolderLock open(Path folder) {
        Path file = folder;
        try {
            file = folder.toRealPath().resolve(".lock");
            if (!HELD.add(file)) {
                throw busy(folder);
            }
            return new FolderLock(file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException fault) {
            HELD.remove(file);
            throw Journal.unwritable(file, fault);
        }
    }

    private static FormatException busy(Path folder) {
        return new FormatException(folder, "another benchmark is writing to this folder; wait for it, or name another");
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException fault) {
            throw Journal.unwritable(file, fault);
        } finally {
            HELD.remove(file);
        }
    }
}
