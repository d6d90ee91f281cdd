package dev.wend.bench.internal.worker;

import dev.wend.bench.internal.BenchException;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.Runner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes runs in another JVM, for one thread at a time. The JVM is kept while it is healthy, so that runs stay warm.
 * After a crash, an overrun or an error it is replaced, and the new one repeats the warm-ups.
 */
public final class Worker implements AutoCloseable {
    private final WorkerLaunch launch;
    private final List<Job> warmups = new ArrayList<>();
    private @Nullable WorkerProcess process;
    private @Nullable Job last;

    /** How many of the warm-ups the present process has made. */
    private int warmed;

    public Worker(WorkerLaunch launch) {
        this.launch = launch;
    }

    /** Returns a runner that makes all runs in turn with one worker. */
    public static Runner runner(WorkerLaunch launch) {
        return (schedule, jobs, listener) -> {
            try (Worker worker = new Worker(launch)) {
                Runner.inTurn(jobs, worker::run, listener);
            }
        };
    }

    /**
     * Makes a counted run. A warm-up that costs the process is left out from then on.
     *
     * @throws BenchException if no process can be started, or the thread is interrupted
     */
    public Measurement run(Job job) {
        if (!job.sharesWarmups(last)) {
            warmups.clear();
            warmups.addAll(job.warmupJobs());
            warmed = 0;
        }
        last = job;
        try {
            WorkerProcess ready = fitProcess();
            while (warmed < warmups.size()) {
                ready.run(warmups.get(warmed));
                if (ready.isFit()) {
                    warmed++;
                } else {
                    warmups.remove(warmed);
                }
                ready = fitProcess();
            }
            return ready.run(job);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            close();
            throw new BenchException("the benchmark was interrupted", interrupt);
        }
    }

    private WorkerProcess fitProcess() throws InterruptedException {
        if (process == null || !process.isFit()) {
            close();
            warmed = 0;
            process = WorkerProcess.start(launch);
        }
        return process;
    }

    @Override
    public void close() {
        if (process != null) {
            process.close();
            process = null;
        }
    }
}
