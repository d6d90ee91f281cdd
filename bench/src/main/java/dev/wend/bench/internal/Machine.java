package dev.wend.bench.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Says where a run was made. */
public final class Machine {
    private Machine() {}

    /** Returns the host's name as one word, and then the processor, the system and the JVM. It asks no name server. */
    public static String describe() {
        String host = line("/proc/sys/kernel/hostname", "")
                .or(() -> Optional.ofNullable(System.getenv("HOSTNAME")))
                .or(() -> Optional.ofNullable(System.getenv("COMPUTERNAME")))
                .orElse("unknown");
        Runtime runtime = Runtime.getRuntime();
        return host.replaceAll("\\s", "_") + " (" + runtime.availableProcessors() + " cores, "
                + line("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")) + ", "
                + System.getProperty("os.name") + ", Java " + System.getProperty("java.version") + ")";
    }

    /** Returns the rest of the first line that begins with a key, in one of the files by which Linux tells of itself. */
    public static Optional<String> line(String file, String key) {
        try (Stream<String> lines = Files.lines(Path.of(file))) {
            return lines.filter(line -> line.startsWith(key))
                    .map(line -> line.substring(key.length())
                            .replaceFirst("^\\s*:", "")
                            .strip())
                    .findFirst();
        } catch (IOException | UncheckedIOException otherSystem) {
            return Optional.empty();
        }
    }
}
