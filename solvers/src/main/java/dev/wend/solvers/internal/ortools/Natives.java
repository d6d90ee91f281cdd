package dev.wend.solvers.internal.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Loads OR-Tools' native libraries, once and only when asked. */
final class Natives {
    private static @Nullable CompletableFuture<Optional<String>> loading;

    private Natives() {}

    static synchronized Optional<String> whyUnavailable() {
        if (loading == null) {
            // On a thread of its own: an interrupt of the caller would break off the unpacking for good.
            loading = CompletableFuture.supplyAsync(Natives::load, task -> {
                Thread thread = new Thread(task, "wend-natives");
                thread.setDaemon(true);
                thread.start();
            });
        }
        return loading.join();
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
