package dev.wend.explore.internal;

import dev.wend.drivers.Link;
import dev.wend.drivers.Run;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.drivers.sensing.Scan;
import dev.wend.explore.Exploration;
import dev.wend.model.internal.math.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands scans from the control loop to the navigator: at once in a simulation, and otherwise on a thread of its own. */
public final class ExplorationLoop<T> implements AutoCloseable {
    /** How long the lidar may be silent, in seconds. The robot has stopped long before. */
    private static final double SCAN_TIMEOUT = 5;

    private final Lidar lidar;
    private final ExploringVehicle<T> vehicle;
    private final CommittedSegment<T> committed;
    private final Replanner<T> replanner;
    private final Navigator<T> navigator;
    private final boolean simulated;
    private final AtomicReference<Run.@Nullable Cause> halted = new AtomicReference<>();
    private final ExecutorService worker;
    private Future<?> work = CompletableFuture.completedFuture(true);
    private Consumer<String> cancel = reason -> {};
    private double scanned;
    private volatile double now;

    /** Gives the executor a segment from a time of the run on, and returns false if that time has passed. */
    public interface Handover<T> {
        boolean replace(T segment, double time, boolean last);
    }

    /** The worker is shut down when the run ends. */
    public ExplorationLoop(ExploringVehicle<T> vehicle, Lidar lidar, boolean simulated, ExecutorService worker) {
        this.worker = worker;
        this.lidar = lidar;
        this.vehicle = vehicle;
        this.simulated = simulated;
        committed = new CommittedSegment<>(vehicle.editor());
        replanner = new Replanner<>(vehicle, vehicle.editor().position(first(), 0));
        navigator = new Navigator<>(vehicle, committed, replanner);
    }

    /** Returns what the robot does until it has seen anything. Ask before the run. */
    public T first() {
        return committed.withWait();
    }

    /** Returns a thread for planning, which starts with its first task and keeps no JVM alive. */
    public static ExecutorService worker() {
        return Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task, "wend-explore");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Opens the lidar, or else closes the robot, which is then never connected, and returns the failed run. */
    public Optional<Run> open(Link robot, Handover<T> handover, Consumer<String> cancel) {
        committed.executor = handover;
        this.cancel = cancel;
        try {
            lidar.open();
            return Optional.empty();
        } catch (IOException fault) {
            robot.close();
            return Optional.of(new Run(Run.Cause.LOST_LINK, "no lidar: " + fault.getMessage(), false, List.of()));
        }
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
            } else if (now - scanned > SCAN_TIMEOUT) {
                String advice = "check its topic, and that it is stamped like the poses";
                halt(Run.Cause.LOST_LINK, "no scan came for " + Numbers.text(SCAN_TIMEOUT) + " s; " + advice);
            }
        } catch (IOException fault) {
            halt(Run.Cause.LOST_LINK, "lost the lidar: " + fault.getMessage());
        }
    }

    private void navigate(Scan scan) {
        try {
            navigator.update(scan, () -> now).ifPresent(reason -> halt(Run.Cause.CANCELLED, reason));
        } catch (RuntimeException | Error fault) {
            // The worker would swallow an Error, and the next scan would meet a half-changed map.
            halt(Run.Cause.FAULT, "an exception ended the run: " + fault);
        }
    }

    private void halt(Run.Cause cause, String reason) {
        halted.compareAndSet(null, cause);
        cancel.accept(reason);
    }

    /** Ends the planning and corrects the executor's view, to which the end of any segment is an arrival. */
    public <R> Exploration<R> finish(Run.Cause cause, String reason, BiFunction<Run.Cause, String, R> run) {
        stopPlanning();
        Run.Cause own = halted.get();
        boolean stranded = (cause == Run.Cause.ARRIVED || cause == Run.Cause.MISSED_GOAL) && !committed.isLast;
        R corrected = stranded
                ? run.apply(Run.Cause.CANCELLED, "the robot stood and waited, but no route came")
                : run.apply(cause == Run.Cause.CANCELLED && own != null ? own : cause, reason);
        return new Exploration<>(corrected, replanner.replans(), vehicle.map);
    }

    /** Ends the planning thread, so that the map no longer changes. */
    private void stopPlanning() {
        vehicle.abandoned = true;
        worker.shutdown();
        try {
            worker.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        stopPlanning();
        lidar.close();
    }
}
