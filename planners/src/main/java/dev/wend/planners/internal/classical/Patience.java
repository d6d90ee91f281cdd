package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Holds a deadline over calls into JTS, which cannot be interrupted. */
final class Patience {
    private static final long POLL_MILLIS = 5;

    private Patience() {}

    /**
     * Does the work on a daemon thread and waits for it until the deadline. Work that is given up runs on to its own
     * next look at the deadline, so it must share nothing that its caller goes on to use.
     */
    static <T> Optional<T> await(Deadline deadline, Supplier<Optional<T>> work) {
        if (deadline.hasPassed()) {
            return Optional.empty();
        }
        CompletableFuture<Optional<T>> result = CompletableFuture.supplyAsync(work, task -> {
            Thread thread = new Thread(task, "wend-geometry");
            thread.setDaemon(true);
            thread.start();
        });
        while (!deadline.hasPassed()) {
            try {
                return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillWorking) {
                // Look at the deadline, and wait on.
            } catch (ExecutionException e) {
                throw new IllegalStateException("a polygon operation failed", e.getCause());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        return Optional.empty();
    }
}
