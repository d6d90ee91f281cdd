package dev.wend.spark.internal;

import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.JsonLine;
import dev.wend.bench.internal.worker.Worker;
import dev.wend.bench.internal.worker.WorkerLaunch;
import dev.wend.bench.internal.worker.WorkerMain;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/**
 * Makes a run on an executor, from a job's line to its measurement's. It hands the run to a worker whose class path is the
 * application's jars alone: Spark's versions of protobuf and Jackson stay out of it, and a crash spares the executor.
 */
final class RunTask implements Function<String, String> {
    private static final long serialVersionUID = 1;

    /** The workers that no task is using, by their archive's file. They stay warm, and end with the executor. */
    private static final Map<Path, Deque<Worker>> IDLE = new ConcurrentHashMap<>();

    private final Broadcast<byte[]> archive;
    private final String[] jars;
    private final String options;

    /**
     * @param jars the names of the files that Spark has fetched
     * @param options for a worker's JVM, with spaces between
     */
    RunTask(Broadcast<byte[]> archive, String[] jars, String options) {
        this.archive = archive;
        this.jars = jars;
        this.options = options;
    }

    @Override
    public String call(String job) {
        Path file = Path.of(SparkFiles.get("wend-problems-" + archive.id() + ".zip"))
                .toAbsolutePath();
        Deque<Worker> idle = IDLE.computeIfAbsent(file, this::receive);
        Worker worker = Objects.requireNonNullElseGet(idle.poll(), () -> new Worker(launch(file)));
        try {
            return JsonLine.write(worker.run(Job.of(job)).toFields());
        } finally {
            idle.push(worker);
        }
    }

    /** Fetches the archive, once for each executor. */
    private Deque<Worker> receive(Path file) {
        try {
            Files.write(file, archive.value());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return new ConcurrentLinkedDeque<>();
    }

    private WorkerLaunch launch(Path file) {
        List<String> all = Stream.concat(
                        Stream.of("-Xmx" + (Runtime.getRuntime().maxMemory() >> 20) + "m"),
                        Stream.of(options.split("\\s+", -1)))
                .filter(option -> !option.isEmpty())
                .toList();
        String classPath = Stream.of(jars).map(SparkFiles::get).collect(Collectors.joining(File.pathSeparator));
        return new WorkerLaunch(all, classPath, WorkerMain.class.getName(), Optional.of(file));
    }
}
