package dev.wend.bench.internal.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wend.bench.internal.BenchException;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.JsonLine;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.worker.WorkerMain.ScratchFolder;
import dev.wend.bench.internal.worker.WorkerMain.WorkerSignal;
import dev.wend.model.internal.math.Numbers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One worker JVM, as the process that started it sees it. */
final class WorkerProcess implements AutoCloseable {
    /** For starting, for reading a problem and for checking a plan, none of which has a limit of its own. */
    private static final double CHORE_SECONDS = 600;

    /** The step in which waiting is counted, and so about how late an overrun is noticed. */
    private static final long SLICE_MILLIS = 50;

    /** The end of the worker's output, which is enough to hold the JVM's account of a crash. */
    private static final int KEPT_LINES = 40;

    /** The exit codes after SIGHUP, SIGINT, SIGKILL and SIGTERM, and after Ctrl-C on Windows. */
    private static final Set<Integer> STOPPED = Set.of(129, 130, 137, 143, 0xC000013A);

    /** The time that a process has to end by itself before it is killed: after its output ends, and when it is closed. */
    private static final long DYING_SECONDS = 5;

    private static final long CLOSING_SECONDS = 10;

    /** Long enough for a signal that went to both processes to reach this one too. */
    private static final long SIGNAL_MILLIS = 1000;

    private final ScratchFolder scratch;
    private final Process process;
    private final BlockingQueue<WorkerSignal> signals = new LinkedBlockingQueue<>();
    private final Deque<String> printed = new ConcurrentLinkedDeque<>();
    private boolean fit = true;

    private WorkerProcess(ScratchFolder scratch, Process process) {
        this.scratch = scratch;
        this.process = process;
    }

    /** Returns a process that is ready for a job, or throws {@link BenchException}. */
    static WorkerProcess start(WorkerLaunch launch) throws InterruptedException {
        WorkerProcess worker = spawn(launch);
        Thread listener = new Thread(worker::listen, "wend-worker-output");
        listener.setDaemon(true);
        listener.start();
        try {
            if (worker.next(CHORE_SECONDS) != WorkerSignal.READY) {
                throw new BenchException("a worker process cannot start: " + worker.death());
            }
            return worker;
        } catch (InterruptedException | RuntimeException fault) {
            worker.close();
            throw fault;
        }
    }

    private static WorkerProcess spawn(WorkerLaunch launch) {
        ScratchFolder scratch = null;
        try {
            scratch = new ScratchFolder(Files.createTempDirectory("wend-worker-"));
            ProcessBuilder builder = new ProcessBuilder(launch.command(scratch.folder()));
            // In an ASCII locale, which a cluster's containers often have, Java cannot open a path with an accent.
            if (System.getProperty("native.encoding", "").matches("ANSI_X3.*|(?:US-)?ASCII")) {
                builder.environment().put("LC_ALL", "C.UTF-8");
            }
            return new WorkerProcess(scratch, builder.redirectErrorStream(true).start());
        } catch (IOException fault) {
            Optional.ofNullable(scratch).ifPresent(ScratchFolder::remove);
            throw new BenchException("a worker process cannot start: " + fault, fault);
        }
    }

    /** Returns whether it can take another job. */
    boolean isFit() {
        return fit && process.isAlive();
    }

    /** Makes one run. If the process dies or overruns, that is the measurement. */
    Measurement run(Job job) throws InterruptedException {
        fit = false;
        printed.clear();
        try {
            process.getOutputStream().write((job.toLine() + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
        } catch (IOException gone) {
            return Measurement.failed(Measurement.CRASHED, death());
        }
        WorkerSignal signal = next(CHORE_SECONDS);
        if (signal == WorkerSignal.PLANNING) {
            if (next(job.limitSeconds() + job.graceSeconds()) == null) {
                return overran("the planner was stopped " + Numbers.text(job.graceSeconds()) + " s after its limit of "
                        + Numbers.text(job.limitSeconds()) + " s");
            }
            signal = next(CHORE_SECONDS);
        }
        if (signal == null) {
            return overran(
                    "reading the problem or checking the plan was stopped after " + Numbers.text(CHORE_SECONDS) + " s");
        }
        if (signal == WorkerSignal.GONE) {
            return Measurement.failed(Measurement.CRASHED, death());
        }
        fit = signal == WorkerSignal.ANSWERED;
        try {
            return Measurement.of(JsonLine.read(Files.readString(scratch.measurement())));
        } catch (IOException fault) {
            throw new BenchException("a worker's answer cannot be read: " + fault, fault);
        }
    }

    private Measurement overran(String reason) {
        process.destroyForcibly();
        return Measurement.failed(Measurement.OVERRAN, reason);
    }

    /** Returns null after the time. It counts slices, so that time in which the benchmark is suspended does not count. */
    private @Nullable WorkerSignal next(double seconds) throws InterruptedException {
        WorkerSignal signal = null;
        for (long waited = 0; signal == null && waited < seconds * 1000; waited += SLICE_MILLIS) {
            signal = signals.poll(SLICE_MILLIS, TimeUnit.MILLISECONDS);
        }
        if (signal == WorkerSignal.GONE) {
            signals.add(signal);
        }
        return signal;
    }

    private void listen() {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Optional<WorkerSignal> signal = WorkerSignal.in(line);
                signal.ifPresent(signals::add);
                if (signal.isEmpty() && !line.isBlank() && printed.add(line) && printed.size() > KEPT_LINES) {
                    printed.poll();
                }
            }
        } catch (IOException closed) {
            // The process was killed.
        } finally {
            signals.add(WorkerSignal.GONE);
        }
    }

    /** Says how the process died. */
    private String death() throws InterruptedException {
        if (!process.waitFor(DYING_SECONDS, TimeUnit.SECONDS)) {
            process.destroyForcibly();
        }
        int code = process.waitFor();
        if (STOPPED.contains(code)) {
            requireBenchmarkGoesOn();
        }
        List<String> lines = List.copyOf(printed);
        // After a crash in native code the JVM prints the signal and the frame.
        String words = lines.stream()
                .filter(line ->
                        line.matches("# {2}(?:SIG|EXCEPTION_|Internal Error).*|# [CJVjv] .*|# There is insufficient.*"))
                .map(line ->
                        line.substring(1).replaceFirst(" at pc=.*|, pid=.*", "").strip())
                .reduce((a, b) -> a + " in " + b)
                .orElse(String.join("; ", lines.subList(Math.max(0, lines.size() - 3), lines.size())));
        return "the JVM ended with code " + code + (words.isEmpty() ? "" : ": " + words);
    }

    /** Ctrl-C and {@code timeout} signal both processes. The worker may die first, and that is no crash of its run. */
    private static void requireBenchmarkGoesOn() throws InterruptedException {
        Thread.sleep(SIGNAL_MILLIS);
        try {
            Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
        } catch (IllegalStateException shuttingDown) {
            throw new BenchException("the benchmark was stopped", shuttingDown);
        }
    }

    @Override
    public void close() {
        try {
            process.getOutputStream().close();
            process.waitFor(CLOSING_SECONDS, TimeUnit.SECONDS);
        } catch (IOException gone) {
            // Then there is nothing to wait for.
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        } finally {
            process.destroyForcibly().onExit().join();
            scratch.remove();
        }
    }
}
