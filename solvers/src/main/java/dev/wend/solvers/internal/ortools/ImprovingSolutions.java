package dev.wend.solvers.internal.ortools;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The temporary file to which HiGHS appends each better solution as it finds it. OR-Tools drops HiGHS's incumbent at any
 * limit, and a cancelled call does not return at all, so this is the only way to it. Each solution is a line of its
 * objective, the line {@code # Columns n}, and n lines of a name and a value.
 */
public final class ImprovingSolutions implements AutoCloseable {
    private final @Nullable Path file = create();

    private static @Nullable Path create() {
        try {
            return Files.createTempFile("wend-highs", ".sol");
        } catch (IOException noRoom) {
            return null;
        }
    }

    /** Returns the settings that make HiGHS write the file: none if OR-Tools would split its path. */
    public List<String> settings() {
        return file == null || file.toString().matches(".*[\\s,=#].*")
                ? List.of()
                : List.of("mip_improving_solution_save=true", "mip_improving_solution_file=" + file);
    }

    /** Returns the last solution that has been written whole. */
    public Optional<List<Double>> last(int columns) {
        if (file == null) {
            return Optional.empty();
        }
        List<Double> whole = null;
        List<Double> values = new ArrayList<>();
        try (var reader = Files.newBufferedReader(file, StandardCharsets.US_ASCII)) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                if (line.startsWith("#") || line.startsWith("Objective")) {
                    values = new ArrayList<>();
                } else {
                    values.add(Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)));
                    whole = values.size() == columns ? List.copyOf(values) : whole;
                }
            }
        } catch (IOException | NumberFormatException halfWritten) {
            return Optional.ofNullable(whole);
        }
        return Optional.ofNullable(whole);
    }

    @Override
    public void close() {
        File leftover = file == null ? null : file.toFile();
        if (leftover != null && !leftover.delete()) {
            leftover.deleteOnExit();
        }
    }
}
