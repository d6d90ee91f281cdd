package dev.wend.bench.internal;

import dev.wend.formats.FormatException;
import java.nio.file.Path;
import java.util.List;

/**
 * A problem of a benchmark.
 *
 * @param name unique in the benchmark, and fit for a file's name
 * @param file the path as the user gave it
 * @param source the path from which a run reads it
 * @param fingerprint of its bytes and those of the files that it names, or empty text if there is none to check
 * @param fault why it cannot be read, or empty text
 */
public record BenchProblem(String name, String file, String source, String fingerprint, String fault) {
    public boolean isReadable() {
        return fault.isEmpty();
    }

    /** Throws {@link FormatException} unless the problem's files, its own first, still have the fingerprint. */
    public void requireUnchanged(List<Path> files) {
        if (!fingerprint.isEmpty() && !Fingerprints.ofFiles(files).equals(fingerprint)) {
            throw new FormatException(
                    files.get(0), "this file or its map changed during the benchmark; run the benchmark again");
        }
    }
}
