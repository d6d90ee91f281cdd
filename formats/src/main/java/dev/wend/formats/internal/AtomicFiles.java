package dev.wend.formats.internal;

import dev.wend.formats.FormatException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Writes files whole or not at all. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /**
     * Writes UTF-8 text beside the file and renames it into place. A link is followed and a file keeps its permissions.
     * A device or a pipe is written directly.
     */
    public static void write(Path file, String text) {
        try {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            if (isStream(file)) {
                Files.write(file, bytes, StandardOpenOption.APPEND);
                return;
            }
            Path target = target(file);
            Path draft = draft(target);
            try {
                Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
                if (Files.exists(target)
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException fault) {
            throw unwritable(file, fault);
        }
    }

    /** Throws {@link FormatException} unless every output can be written, and is no input and no other output. */
    public static void requireWritable(List<Path> outputs, List<Path> inputs) {
        Set<Path> targets = new HashSet<>();
        for (Path file : outputs) {
            try {
                if (isStream(file)) {
                    continue;
                }
                Path target = target(file);
                if (!targets.add(target)) {
                    throw new FormatException(file, "two outputs would go to this file; give each its own");
                }
                for (Path input : inputs) {
                    if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                        throw new FormatException(file, "this file is an input; write to another");
                    }
                }
                Files.delete(Files.createFile(draft(target)));
            } catch (IOException fault) {
                throw unwritable(file, fault);
            }
        }
    }

    /** Makes a folder and its parents. */
    public static void makeFolder(Path folder) {
        if (Files.isDirectory(folder)) {
            return;
        }
        if (Files.exists(folder)) {
            throw new FormatException(folder, "this is a file; name a folder");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException fault) {
            throw unwritable(folder, fault);
        }
    }

    /** Removes a file, if it is there. */
    public static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException fault) {
            throw unwritable(file, fault);
        }
    }

    private static boolean isStream(Path file) {
        // These names lead to a regular file when the shell has redirected the stream, and that file is not ours to
        // replace.
        return file.toString().matches("/dev/(?:stdout|stderr|fd/\\d+)")
                || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
    }

    private static Path target(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new FormatException(file, "this is a folder; name a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new FormatException(file, "cannot be written: there is no folder " + folder + "; make it first");
        }
        if (!Files.exists(file)) {
            return folder.toRealPath().resolve(file.getFileName());
        }
        if (!Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        return file.toRealPath();
    }

    private static Path draft(Path target) {
        return target.resolveSibling(".wend-" + Long.toHexString(new SplittableRandom().nextLong()) + ".tmp");
    }

    private static FormatException unwritable(Path file, IOException fault) {
        return new FormatException(file, "cannot be written: " + ReadContext.cause(fault));
    }
}
