package dev.wend.solvers.internal.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Loads OR-Tools' native libraries, once and only when asked. */
public final class Natives {
    private static final AtomicBoolean BEGUN = new AtomicBoolean();
    private static final CompletableFuture<Optional<String>> OUTCOME = new CompletableFuture<>();

    private Natives() {}

    /** Returns at once. The loading has a thread of its own, as an interrupt would break off the unpacking for good. */
    public static void beginLoading() {
        if (!BEGUN.getAndSet(true)) {
            var unused = OUTCOME.completeAsync(Natives::load, task -> {
                Thread thread = new Thread(task, "wend-natives");
                thread.setDaemon(true);
                thread.start();
            });
        }
    }

    /** Returns whether the libraries can be called now, without loading them. */
    public static boolean isLoaded() {
        return OUTCOME.isDone() && OUTCOME.join().isEmpty();
    }

    public static Optional<String> whyUnavailable() {
        beginLoading();
        return OUTCOME.join();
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
