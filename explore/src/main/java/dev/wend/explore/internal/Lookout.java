package dev.wend.explore.internal;

import dev.wend.drivers.Link;
import dev.wend.drivers.Run;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.drivers.sensing.Scan;
import dev.wend.model.internal.math.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands scans from the control loop to the navigator: at once in a simulation, and otherwise on a thread of its own. */
public final class Lookout implements AutoCloseable {
    /** How long the lidar may be silent, in seconds. The robot has stopped long before. */
    private static final double SILENCE = 5;

    private final Lidar lidar;
    private final Navigator<?> navigator;
    private final boolean simulated;
    private final AtomicReference<@Nullable Run> halted = new AtomicReference<>();
    private final ExecutorService worker;
    private Future<?> work = CompletableFuture.completedFuture(true);
    private Consumer<String> cancel = reason -> {};
    private double scanned;
    private volatile double now;

    /** The worker is shut down when the run ends. */
    public Lookout(Lidar lidar, Navigator<?> navigator, boolean simulated, ExecutorService worker) {
        this.worker = worker;
        this.lidar = lidar;
        this.navigator = navigator;
        this.simulated = simulated;
    }

    /** Returns a thread for planning, which starts with its first task and keeps no JVM alive. */
    public static ExecutorService worker() {
        return Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task, "wend-explore");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Opens the lidar and runs the executor, which {@code stop} cancels. Without a lidar, the robot is never connected. */
    public <R> R run(Link robot, Consumer<String> stop, Supplier<R> executor, Function<Run, R> failure) {
        cancel = stop;
        try {
            lidar.open();
        } catch (IOException fault) {
            robot.close();
            return failure.apply(result(Run.Cause.LOST_LINK, "no lidar: " + fault.getMessage()));
        }
        R result = executor.get();
        rest();
        return result;
    }

    /** Looks for a scan, at a time of the run. It waits for nothing but a simulation's planner. */
    public void tick(double time) {
        now = Math.max(0, time);
        if (!work.isDone() || halted.get() != null) {
            scanned = now;
            return;
        }
        try {
            Scan scan = lidar.read().orElse(null);
            if (scan != null) {
                scanned = now;
                if (simulated) {
                    navigate(scan);
                } else {
                    work = worker.submit(() -> navigate(scan));
                }
            } else if (now - scanned > SILENCE) {
                halt(
                        Run.Cause.LOST_LINK,
                        "no scan came for " + Numbers.text(SILENCE)
                                + " s; check its topic, and that it is stamped like the poses");
            }
        } catch (IOException fault) {
            halt(Run.Cause.LOST_LINK, "lost the lidar: " + fault.getMessage());
        }
    }

    private void navigate(Scan scan) {
        try {
            navigator.see(scan, () -> now).ifPresent(reason -> halt(Run.Cause.CANCELLED, reason));
        } catch (RuntimeException | Error fault) {
            // The worker would swallow an Error, and the next scan would meet a half-changed map.
            halt(Run.Cause.FAULT, "an exception ended the run: " + fault);
        }
    }

    private void halt(Run.Cause cause, String reason) {
        halted.compareAndSet(null, result(cause, reason));
        cancel.accept(reason);
    }

    /** Returns how the run ended, given the executor's view, to which the end of any leg is an arrival. */
    public Run ending(Run.Cause cause, String reason) {
        Run own = halted.get();
        if (cause == Run.Cause.CANCELLED && own != null) {
            return result(own.cause(), reason);
        }
        return (cause == Run.Cause.ARRIVED || cause == Run.Cause.MISSED_GOAL) && !navigator.isOnLastLeg()
                ? result(Run.Cause.CANCELLED, "the robot stood and waited, but no route came")
                : result(cause, reason);
    }

    private static Run result(Run.Cause cause, String reason) {
        return new Run(cause, reason, false, List.of());
    }

    /** Ends the planning thread, so that the map no longer changes. */
    private void rest() {
        navigator.abandon();
        worker.shutdown();
        try {
            worker.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        rest();
        lidar.close();
    }
}
