package dev.wend.solvers.internal;

import dev.wend.model.Deadline;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Runs work that may overrun its deadline on a thread of its own, so that the caller can leave on time. */
public final class Watchdog {
    private static final long POLL_MILLIS = 5; // A cancellation gives no signal, so it is polled.
    /** How long work may take to hand in what it has once the deadline has passed. */
    private static final double GRACE_SECONDS = 0.1;

    private Watchdog() {}

    /**
     * Returns the work's result, or nothing if the deadline passed or the caller was interrupted first. Work that is
     * left behind is interrupted, and runs out on a daemon thread. What it throws in time is thrown here.
     */
    public static <T> Optional<T> run(Deadline deadline, Callable<T> work) {
        return run(deadline, GRACE_SECONDS, work);
    }

    /** As {@link #run(Deadline, Callable)}, but waits this many seconds past the deadline or the interrupt. */
    public static <T> Optional<T> run(Deadline deadline, double graceSeconds, Callable<T> work) {
        return run(deadline, graceSeconds, () -> {}, work);
    }

    /** As {@link #run(Deadline, double, Callable)}, with a way to tell the work that its grace has begun. */
    public static <T> Optional<T> run(Deadline deadline, double graceSeconds, Runnable cancel, Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(null, task, "wend-solver", 64L << 20);
        thread.setDaemon(true);
        thread.start();
        boolean interrupted = false;
        try {
            while (!task.isDone() && !deadline.hasPassed()) {
                thread.join(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
        cancel.run();
        try {
            thread.join(Math.max(1, Math.round(graceSeconds * 1000)));
            if (task.isDone()) {
                return Optional.of(task.get());
            }
        } catch (InterruptedException e) {
            interrupted = true;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        thread.interrupt();
        return Optional.empty();
    }
}
