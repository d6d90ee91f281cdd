package dev.wend.bench.internal.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wend.bench.Outcome;
import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.JsonLine;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.TrialRunner;
import dev.wend.bench.internal.TrialRunner.TrialResult;
import dev.wend.model.Planner;
import dev.wend.planners.Wend;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.function.Supplier;

/** The program of a worker process. It makes a run for each line of its input, and ends as soon as that is closed. */
public final class WorkerMain implements TrialRunner.Watch {
    /** A solver that was left behind at its deadline gets this many looks, 10 ms apart, to end by itself. */
    private static final int LOOKS = 200;

    private final BlockingQueue<String> requests = new LinkedBlockingQueue<>();
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private final Thread reader = new Thread(this::read, "wend-requests");
    private final ScratchFolder scratch;
    private double heap;
    private double resident;

    private WorkerMain(ScratchFolder scratch) {
        this.scratch = scratch;
    }

    /** Takes the scratch folder, and optionally an archive. */
    public static void main(String[] args) {
        serve(Wend::planner, args);
    }

    /** Serves runs of these planners, and never returns. */
    public static void serve(Function<String, Planner> planners, String[] args) {
        WorkerMain worker = new WorkerMain(new ScratchFolder(Path.of(args[0])));
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(worker.scratch::remove));
            Path root =
                    args.length > 1 ? ProblemArchive.unpack(Path.of(args[1]), worker.scratch.problems()) : Path.of("");
            worker.serve(new TrialRunner(planners, problem -> root.resolve(problem.source())));
        } catch (IOException | InterruptedException | RuntimeException | Error fault) {
            System.err.println(fault);
        } finally {
            end(1);
        }
    }

    private void serve(TrialRunner trials) throws IOException, InterruptedException {
        reader.setDaemon(true);
        reader.start();
        tell(WorkerSignal.READY);
        while (true) {
            Job job = Job.of(requests.take());
            heap = Double.NaN;
            resident = Double.NaN;
            TrialResult result = trials.run(job, this);
            Measurement measurement =
                    result.measurement().with(Column.MEMORY_MB, heap).with(Column.RESIDENT_MB, resident);
            Files.write(
                    scratch.measurement(),
                    JsonLine.write(measurement.toFields()).getBytes(UTF_8));
            // An error can leave a class half loaded, or another thread dead.
            boolean harmed = result.outcome() instanceof Outcome.Crashed crashed && crashed.fault() instanceof Error;
            tell(harmed || !fallsQuiet() ? WorkerSignal.SPENT : WorkerSignal.ANSWERED);
        }
    }

    @Override
    public <T> T time(Supplier<T> planning) {
        MemoryGauge gauge = new MemoryGauge();
        tell(WorkerSignal.PLANNING);
        try {
            return planning.get();
        } finally {
            heap = gauge.heapGrowth();
            resident = gauge.residentPeak();
            tell(WorkerSignal.PLANNED);
        }
    }

    /** Returns whether all threads of the last run come to rest. One that does not would slow the next run down. */
    private boolean fallsQuiet() throws InterruptedException {
        Thread self = Thread.currentThread();
        for (int look = 0; look < LOOKS; look++) {
            Thread[] threads = new Thread[2 * Thread.activeCount()];
            if (Arrays.stream(threads, 0, Thread.enumerate(threads))
                    .filter(thread -> !thread.equals(self) && !thread.equals(reader))
                    .noneMatch(thread -> thread.getState() == Thread.State.RUNNABLE)) {
                return true;
            }
            Thread.sleep(10);
        }
        return false;
    }

    private void tell(WorkerSignal signal) {
        try {
            out.write((signal.mark() + "\n").getBytes(UTF_8));
        } catch (IOException nobodyListens) {
            end(1);
        }
    }

    /** The input ends when the other process does, however that dies. */
    private void read() {
        try {
            new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(requests::add);
        } finally {
            end(0);
        }
    }

    /** Exits in the ordinary way if it can, so that a profiler gets to write its file. */
    private static void end(int code) {
        try {
            System.exit(code);
        } finally {
            Runtime.getRuntime().halt(code);
        }
    }

    /** A worker's temporary folder. Whichever of the two processes outlives the other removes it. */
    record ScratchFolder(Path folder) {
        Path measurement() {
            return folder.resolve("answer.json");
        }

        Path problems() {
            return folder.resolve("problems");
        }

        /** Removes as much as it can. */
        void remove() {
            remove(folder.toFile());
        }

        private static void remove(File file) {
            if (!file.delete()) {
                for (File inner : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
                    remove(inner);
                }
                file.delete();
            }
        }
    }

    /**
     * What a worker tells the process that started it, as a short line on its standard output. Native code may print there
     * too, so a line is found by its mark, and a measurement, which is too long to be written in one piece, goes in a file.
     */
    enum WorkerSignal {
        /** It has started, and takes jobs on its standard input. */
        READY,
        /** The planner has been called. */
        PLANNING,
        /** The planner has returned. */
        PLANNED,
        /** The measurement is in its file. */
        ANSWERED,
        /** The measurement is in its file, and the process is unfit for another run. */
        SPENT,
        /** The output has ended. */
        GONE;

        String mark() {
            return "<wend-worker:" + name() + ">";
        }

        static Optional<WorkerSignal> in(String line) {
            return Arrays.stream(values())
                    .filter(signal -> line.endsWith(signal.mark()))
                    .findFirst();
        }
    }
}
