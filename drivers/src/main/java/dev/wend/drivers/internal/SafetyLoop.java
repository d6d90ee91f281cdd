package dev.wend.drivers.internal;

import dev.wend.drivers.Link;
import dev.wend.drivers.Run;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The rules that hold for every vehicle: whatever ends a run, the vehicle is told to stop, the link is closed, and the
 * cause is named. What a pose or a command is concerns only the {@link Pilot}.
 */
public final class SafetyLoop {
    private final Duration patience;
    private final AtomicReference<@Nullable Halt> requested = new AtomicReference<>();

    /** Steers one kind of vehicle. */
    public interface Pilot {
        /** Reads, checks and commands once, and returns when to do so again, on the link's clock. Never waits. */
        double tick() throws Halt, IOException;

        /** Returns whether any command has gone out. A vehicle that was only watched is not told to stop. */
        boolean hasCommanded();
    }

    /** How a run ended. */
    public record Ending(Run.Cause cause, String reason, boolean stopSent) {}

    public SafetyLoop() {
        this(Duration.ofSeconds(1));
    }

    /** The patience is how long a shutdown of the JVM waits for the loop before it stops the vehicle itself. */
    public SafetyLoop(Duration patience) {
        this.patience = patience;
    }

    /** Ends the run before the next tick. The first request counts. */
    public void request(Halt halt) {
        requested.compareAndSet(null, halt);
    }

    /** Opens the link and runs the pilot to its end. */
    public Ending run(Link link, Pilot pilot) {
        CountDownLatch stopped = new CountDownLatch(1);
        CountDownLatch closed = new CountDownLatch(1);
        Thread hook = new Thread(() -> shutDown(link, pilot, stopped, closed), "wend-stop");
        Halt halt = null;
        String failure;
        try {
            halt = steer(link, pilot, hook);
        } finally {
            // An interrupt would cut short the very writes that stop the vehicle.
            boolean interrupted = Thread.interrupted();
            failure = stop(link, pilot);
            stopped.countDown();
            close(link);
            closed.countDown();
            forget(hook);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        String reason = words(halt) + (failure == null ? "" : "; THE ORDER TO STOP COULD NOT BE SENT: " + failure);
        Run.Cause cause = failure != null && halt.why() == Run.Cause.ARRIVED ? Run.Cause.LOST_LINK : halt.why();
        return new Ending(cause, reason, failure == null && pilot.hasCommanded());
    }

    private Halt steer(Link link, Pilot pilot, Thread hook) {
        try {
            Runtime.getRuntime().addShutdownHook(hook);
            link.open();
            while (!Thread.currentThread().isInterrupted()) {
                Halt halt = requested.get();
                if (halt != null) {
                    return halt;
                }
                link.sleepUntil(pilot.tick());
            }
        } catch (Halt halt) {
            return halt;
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        } catch (IOException fault) {
            if (!Thread.currentThread().isInterrupted()) {
                return new Halt(
                        Run.Cause.LOST_LINK, (pilot.hasCommanded() ? "lost the link: " : "no link: ") + words(fault));
            }
        } catch (RuntimeException fault) {
            return new Halt(Run.Cause.FAULT, "an exception ended the run: " + fault);
        }
        return new Halt(Run.Cause.INTERRUPTED, "the thread was interrupted");
    }

    private void shutDown(Link link, Pilot pilot, CountDownLatch stopped, CountDownLatch closed) {
        request(new Halt(Run.Cause.INTERRUPTED, "interrupted by Ctrl-C or a shutdown"));
        try {
            if (!stopped.await(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                stop(link, pilot);
            }
            closed.await(3 * patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupt) {
            stop(link, pilot);
        }
    }

    /** Returns why the order failed, or null. */
    private static @Nullable String stop(Link link, Pilot pilot) {
        try {
            if (pilot.hasCommanded()) {
                link.stop();
            }
            return null;
        } catch (IOException | RuntimeException fault) {
            return words(fault);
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

    private static String words(Exception fault) {
        return Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
    }
}
