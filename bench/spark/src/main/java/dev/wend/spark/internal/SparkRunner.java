package dev.wend.spark.internal;

import dev.wend.bench.internal.BenchException;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.JsonLine;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.Row;
import dev.wend.bench.internal.Runner;
import dev.wend.bench.internal.Schedule;
import dev.wend.bench.internal.worker.ProblemArchive;
import dev.wend.formats.internal.Wording;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Makes each run a task of one Spark job. A measurement reaches the driver as its task ends, and only once however
 * often the task was tried, so a lost executor costs no more than the runs that it had under way.
 */
public final class SparkRunner implements Runner {
    private static final String WORKER_OPTIONS = "spark.wend.worker.javaOptions";

    @Override
    public void run(Schedule schedule, List<Job> jobs, Listener listener) {
        if (jobs.isEmpty()) {
            return;
        }
        List<Path> jars = applicationJars();
        byte[] archive = ProblemArchive.pack(
                schedule, jobs.stream().map(Job::problem).distinct().toList());
        List<String> lines = jobs.stream()
                .map(job -> job.readFrom(ProblemArchive.placeOf(schedule.source(job.problem())))
                        .toLine())
                .toList();
        try (JavaSparkContext spark = connect()) {
            Set<String> sent = Set.copyOf(spark.jars().stream()
                    .map(jar -> jar.replaceFirst(".*[/\\\\]", ""))
                    .toList());
            jars.stream()
                    .filter(jar -> !sent.contains(jar.getFileName().toString()))
                    .forEach(jar -> spark.addJar(jar.toUri().toString()));
            RunTask task = new RunTask(
                    spark.broadcast(archive),
                    jars.stream().map(jar -> jar.getFileName().toString()).toArray(String[]::new),
                    spark.getConf().get(WORKER_OPTIONS, ""));
            collect(spark.parallelize(lines, lines.size()).map(task), jobs, listener);
        }
    }

    private static JavaSparkContext connect() {
        // At Spark's usual level its lines would drown those of the runs.
        SparkConf conf = new SparkConf().setIfMissing("spark.log.level", "WARN");
        try {
            return new JavaSparkContext(conf);
        } catch (Exception fault) {
            // Scala throws checked exceptions without declaring them.
            throw new BenchException("Spark cannot start: " + Wording.message(fault), fault);
        }
    }

    private record Finished(int index, String measurement) {}

    private static void collect(JavaRDD<String> answers, List<Job> jobs, Listener listener) {
        BlockingQueue<Finished> finished = new LinkedBlockingQueue<>();
        List<Object> partitions = IntStream.range(0, jobs.size())
                .<Object>mapToObj(Integer::valueOf)
                .toList();
        FutureAction<Boolean> job = answers.context()
                .submitJob(
                        answers.rdd(),
                        new Only(),
                        CollectionConverters.asScala(partitions).toList(),
                        (index, measurement) -> {
                            finished.add(new Finished((Integer) index, measurement));
                            return BoxedUnit.UNIT;
                        },
                        () -> true);
        try {
            for (int left = jobs.size(); left > 0; ) {
                boolean over = job.isCompleted();
                Finished run = finished.poll(100, TimeUnit.MILLISECONDS);
                if (run != null) {
                    listener.finished(new Row(jobs.get(run.index), Measurement.of(JsonLine.read(run.measurement))));
                    left--;
                } else if (over) {
                    Throwable fault = job.value().get().failed().get();
                    throw new BenchException(
                            "Spark gave up: "
                                    + Wording.message(fault).lines().findFirst().orElse(""),
                            fault);
                }
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new BenchException("the benchmark was interrupted", interrupt);
        }
    }

    /** Takes the one measurement of a partition. */
    private static final class Only implements Function1<Iterator<String>, String>, Serializable {
        private static final long serialVersionUID = 1;

        @Override
        public String apply(Iterator<String> answers) {
            return answers.next();
        }
    }

    /**
     * Returns the jars of the class loader that {@code spark-submit} made, and those that their manifests name. Of
     * several with one name only the first counts, since an executor keeps them all in one folder.
     */
    private static List<Path> applicationJars() {
        if (!(SparkRunner.class.getClassLoader() instanceof URLClassLoader loader)) {
            throw new BenchException(
                    "Wend is on Spark's own class path; give wend-spark.jar to spark-submit as the application instead");
        }
        Map<Path, Path> jars = new LinkedHashMap<>();
        try {
            for (URL url : loader.getURLs()) {
                addJar(url.toURI(), jars);
            }
        } catch (IOException | URISyntaxException fault) {
            throw new BenchException("the application's jars cannot be read: " + fault, fault);
        }
        return List.copyOf(jars.values());
    }

    private static void addJar(URI place, Map<Path, Path> jars) throws IOException {
        if (!"file".equals(place.getScheme())) {
            return;
        }
        Path file = Path.of(place);
        if (Files.isRegularFile(file) && jars.putIfAbsent(file.getFileName(), file) == null) {
            try (JarFile jar = new JarFile(file.toFile())) {
                String named = Optional.ofNullable(jar.getManifest())
                        .map(manifest -> manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH))
                        .orElse("");
                for (String name : named.split(" ", -1)) {
                    addJar(place.resolve(name), jars);
                }
            }
        }
    }
}
