package dev.wend.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.cli.Main;
import dev.wend.formats.PlanFiles;
import dev.wend.formats.ProblemFiles;
import dev.wend.formats.StoredPlan;
import dev.wend.model.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Submits a benchmark to a master with two executors, each in a JVM of its own and all on loopback. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs symbolic links")
class SparkBenchTest {
    private static final String QUICK = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    private static final String PROBLEM = """
            world: {map: ../maps/hall.map, confine: origin}
            robot: {model: unicycle, footprint: {circle: {radius: 0.2}}, speed: 1, turn_rate: 1}
            start: [1, 1, 0]
            goal: [3, 1.5, 0]
            objective: distance
            miqp: {dt: 1, steps: 4, modes: 9}
            """;

    @TempDir
    Path folder;

    @AfterEach
    void uninstall() throws IOException {
        Installation.unlink(folder);
    }

    private static List<String> java(String classPath) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", classPath));
        command.addAll(List.of(QUICK.split(" ", -1)));
        return command;
    }

    private ProcessBuilder bench(List<String> command, String out) {
        command.addAll(List.of(
                "inputs/problems/a.yaml",
                "inputs/problems/b.yaml",
                "absent.yaml",
                "--out",
                out,
                "--planner",
                "miqp,visibility",
                "--solver",
                "scip",
                "--warm-start",
                "none",
                "--runs",
                "3",
                "--time-limit",
                "600"));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(out + ".log").toFile());
    }

    private Process submit() throws IOException {
        Installation installation = Installation.in(folder);
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        String options = QUICK + " -Djava.io.tmpdir=" + temporary;
        List<String> command = java(installation.sparkHome().resolve("jars") + "/*");
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of(
                "-Djava.io.tmpdir=" + temporary, SparkSubmit.class.getName(), "--master", "local-cluster[2,1,1024]"));
        Stream.of(
                        "spark.ui.enabled=false",
                        "spark.driver.host=127.0.0.1",
                        "spark.driver.bindAddress=127.0.0.1",
                        "spark.cores.max=2",
                        "spark.scheduler.minRegisteredResourcesRatio=1",
                        "spark.scheduler.maxRegisteredResourcesWaitingTime=10min",
                        "spark.executor.extraJavaOptions=" + options,
                        "spark.wend.worker.javaOptions=" + QUICK)
                .forEach(setting -> command.addAll(List.of("--conf", setting)));
        command.add(installation.application().toString());
        ProcessBuilder builder = bench(command, "cluster");
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        installation.sparkHome().toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        return builder.start();
    }

    @Test
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    void resumesOnAClusterThatLosesAnExecutorAndAgreesWithALocalRun() throws Exception {
        Files.writeString(
                Files.createDirectories(folder.resolve("inputs/maps")).resolve("hall.map"),
                "type octile\nheight 4\nwidth 4\nmap\n@...\n....\n....\n....\n");
        Path problems = Files.createDirectories(folder.resolve("inputs/problems"));
        Files.writeString(problems.resolve("a.yaml"), PROBLEM);
        Files.writeString(
                problems.resolve("b.yaml"),
                PROBLEM.replace("..", folder + "/inputs").replace("1.5", "1"));
        List<String> local = java(System.getProperty("java.class.path"));
        local.addAll(List.of(Main.class.getName(), "bench"));
        assertThat(bench(local, "local").start().waitFor())
                .as(() -> read("local.log"))
                .isEqualTo(2);
        Path journal = Files.createDirectory(folder.resolve("cluster")).resolve("journal.jsonl");
        Files.write(journal, read("local/journal.jsonl").lines().limit(2).toList());

        Process driver = submit();
        try {
            List<ProcessHandle> executors = new ArrayList<>();
            for (boolean moved = false;
                    driver.isAlive()
                            && (executors.size() < 2
                                    || Files.readAllLines(journal).size() < 3); ) {
                driver.children()
                        .filter(child -> !executors.contains(child) && hasWorker(child))
                        .forEach(executors::add);
                if (!moved && !executors.isEmpty()) {
                    // Executors on other machines would not have these files either.
                    moved = Files.exists(Files.move(folder.resolve("inputs"), folder.resolve("gone")));
                }
                Thread.sleep(20);
            }
            assertThat(executors).as(() -> read("cluster.log")).hasSize(2);
            executors.get(1).destroyForcibly();
            assertThat(driver.waitFor()).as(() -> read("cluster.log")).isEqualTo(2);
        } finally {
            List<ProcessHandle> left = driver.descendants().toList();
            driver.destroyForcibly().waitFor();
            left.forEach(ProcessHandle::destroyForcibly);
        }

        assertThat(read("cluster.log")).contains("resuming: 1 of 18", "ExecutorLostFailure", "[18/18]");
        assertThat(read("cluster/journal.jsonl")).hasLineCount(13);
        assertThat(read("cluster/results.csv").lines().limit(2))
                .containsExactlyElementsOf(
                        read("local/results.csv").lines().limit(2).toList());
        List<Map<String, String>> rows = untimed("cluster/results.csv");
        assertThat(rows).hasSize(18).isEqualTo(untimed("local/results.csv"));
        assertThat(rows.subList(0, 12)).allMatch(row -> row.get("valid").equals("true"));
        assertThat(rows.subList(1, 3))
                .allSatisfy(row ->
                        assertThat(row).containsEntry("miqp_solver", "scip").containsEntry("miqp_status", "optimal"));
        assertThat(files("cluster")).isEqualTo(files("local")).contains("summary.html", "ompl/b.log");
        Problem problem = ProblemFiles.read(folder.resolve("gone/problems/a.yaml"));
        StoredPlan plan = PlanFiles.read(
                folder.resolve("cluster/plans/a/visibility-scip.json"),
                problem.robot().drive());
        assertThat(plan.verify(problem).isValid()).isTrue();
        assertThat(plan)
                .isEqualTo(PlanFiles.read(
                        folder.resolve("local/plans/a/visibility-scip.json"),
                        problem.robot().drive()));
    }

    private static boolean hasWorker(ProcessHandle executor) {
        return executor.children()
                .anyMatch(child -> child.info().commandLine().orElse("").contains("wend-worker-"));
    }

    /** Returns the rows without their times and memory. */
    private List<Map<String, String>> untimed(String table) {
        List<String[]> lines =
                read(table).lines().map(line -> line.split(",", -1)).toList();
        String[] titles = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, titles.length)
                        .boxed()
                        .filter(i -> !titles[i].matches(".*_(?:seconds|mb)"))
                        .collect(Collectors.toMap(i -> titles[i], i -> cells[i])))
                .toList();
    }

    private List<String> files(String out) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve(out))) {
            return files.map(file -> folder.resolve(out).relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    private String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
