package dev.wend.solvers.internal.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Optional;

/** Loads OR-Tools' native libraries, once and only when asked. */
final class Natives {
    private static final Optional<String> FAILURE = load();

    private Natives() {}

    static Optional<String> whyUnavailable() {
        return FAILURE;
    }

    private static Optional<String> load() {
        try {
            Loader.loadNativeLibraries();
            // The loader can fail in silence: only a call shows that the library is there.
            MPSolver.infinity();
            return Optional.empty();
        } catch (RuntimeException | LinkageError e) {
            return Optional.of("OR-Tools' native libraries cannot be loaded on " + System.getProperty("os.name") + " "
                    + System.getProperty("os.arch") + " (" + e.getMessage() + ")");
        }
    }
}
