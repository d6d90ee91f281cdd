package dev.wend.drivers.internal.execution;

import dev.wend.drivers.Link;
import dev.wend.drivers.Run;
import dev.wend.drivers.internal.execution.Pilot.Halt;
import dev.wend.model.Verdict;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rules that hold for every vehicle: whatever ends a run, the vehicle is told to stop, the link is closed, and the
 * cause is named. What a pose or a command is concerns only the {@link Pilot}.
 */
public final class SafetyLoop {
    private final Duration timeout;
    private final AtomicReference<@Nullable Halt> requested = new AtomicReference<>();
    private final AtomicBoolean used = new AtomicBoolean();

    /** Makes the record {@code R} of a run from its steps {@code S}. */
    public interface RunFactory<S, R> {
        R of(Run.Cause cause, String reason, boolean stopSent, List<S> steps);
    }

    public SafetyLoop() {
        this(Duration.ofSeconds(1));
    }

    /** The timeout is how long a shutdown of the JVM waits for the loop before it stops the vehicle itself. */
    public SafetyLoop(Duration timeout) {
        this.timeout = timeout;
    }

    /** Ends the run before the next tick. The first request counts. */
    public void cancel(Run.Cause cause, String reason) {
        requested.compareAndSet(null, new Halt(cause, reason));
    }

    /** Verifies the plan and, if it is valid, opens the link and runs a pilot to its end. */
    public <S, R> R run(
            Link link, Supplier<Verdict> verifier, Supplier<Pilot<?, ?, S>> pilots, RunFactory<S, R> result) {
        if (used.getAndSet(true)) {
            throw new IllegalStateException("an executor runs once; make a new one");
        }
        if (verifier.get() instanceof Verdict.Invalid invalid) {
            link.close();
            return result.of(Run.Cause.INVALID_PLAN, "the plan is invalid: " + invalid.reason(), false, List.of());
        }
        Pilot<?, ?, S> pilot = pilots.get();
        CountDownLatch stopped = new CountDownLatch(1);
        CountDownLatch closed = new CountDownLatch(1);
        Thread hook = new Thread(() -> shutDown(pilot, stopped, closed), "wend-stop");
        Halt halt = null;
        String failure;
        try {
            halt = steer(pilot, hook);
        } finally {
            // An interrupt would cut short the very writes that stop the vehicle.
            boolean interrupted = Thread.interrupted();
            failure = stop(pilot);
            stopped.countDown();
            close(link);
            closed.countDown();
            forget(hook);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        String reason = message(halt) + (failure == null ? "" : "; THE ORDER TO STOP COULD NOT BE SENT: " + failure);
        Run.Cause cause = failure != null && halt.why == Run.Cause.ARRIVED ? Run.Cause.LOST_LINK : halt.why;
        pilot.reference.close();
        return result.of(cause, reason, failure == null && pilot.commanded, pilot.steps);
    }

    private Halt steer(Pilot<?, ?, ?> pilot, Thread hook) {
        try {
            Runtime.getRuntime().addShutdownHook(hook);
            pilot.driver.open();
            while (!Thread.currentThread().isInterrupted()) {
                Halt halt = requested.get();
                if (halt != null) {
                    return halt;
                }
                pilot.driver.sleepUntil(pilot.tick());
            }
        } catch (Halt halt) {
            return halt;
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        } catch (IOException fault) {
            if (!Thread.currentThread().isInterrupted()) {
                return new Halt(
                        Run.Cause.LOST_LINK, (pilot.commanded ? "lost the link: " : "no link: ") + message(fault));
            }
        } catch (RuntimeException fault) {
            return new Halt(Run.Cause.FAULT, "an exception ended the run: " + fault);
        }
        return new Halt(Run.Cause.INTERRUPTED, "the thread was interrupted");
    }

    private void shutDown(Pilot<?, ?, ?> pilot, CountDownLatch stopped, CountDownLatch closed) {
        cancel(Run.Cause.INTERRUPTED, "interrupted by Ctrl-C or a shutdown");
        try {
            if (!stopped.await(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                stop(pilot);
            }
            // A driver may go on repeating its stop while it closes, as MAVLink does for two seconds.
            closed.await(3 * timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupt) {
            stop(pilot);
        }
    }

    /** Returns why the order failed, or null. */
    private static @Nullable String stop(Pilot<?, ?, ?> pilot) {
        try {
            if (pilot.commanded) {
                pilot.driver.stop();
            }
            return null;
        } catch (IOException | RuntimeException fault) {
            return message(fault);
        }
    }

    private static void close(Link link) {
        try {
            link.close();
        } catch (RuntimeException ignored) {
            // The run has its result, which a failure to disconnect must not hide.
        }
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ignored) {
            // The JVM is shutting down, and the hook has run.
        }
    }

    private static String message(Exception fault) {
        return Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
    }
}
