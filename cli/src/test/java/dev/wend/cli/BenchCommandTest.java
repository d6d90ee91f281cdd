package dev.wend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.planners.Wend;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs POSIX signals")
class BenchCommandTest {
    private static final String PROBLEM = """
            world: {bounds: [0, 0, 4, 3], obstacles: [circle: {center: [2, 1.4], radius: 0.3}]}
            robot: {model: unicycle, footprint: {circle: {radius: 0.2}}, speed: 1, turn_rate: 1}
            start: [1, 1.5, 0]
            goal: [3, 1.5, 0]
            """;
    private static final int RUNS = 12;

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private List<String> arguments() {
        return List.of(
                "bench",
                folder.resolve("p.yaml").toString(),
                "--out",
                folder.resolve("out").toString(),
                "--planner",
                "visibility",
                "--runs",
                Integer.toString(RUNS),
                "--time-limit",
                "3600");
    }

    private int bench(boolean terminal) {
        err.getBuffer().setLength(0);
        Context context =
                new Context(new PrintWriter(new StringWriter()), new PrintWriter(err), terminal, Wend::planner);
        return Main.run(context, arguments().toArray(String[]::new));
    }

    private static void signal(String name, ProcessHandle process) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    @Test
    void aKilledBenchmarkLeavesNoWorkerAndResumes() throws Exception {
        Files.writeString(folder.resolve("p.yaml"), PROBLEM);
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(arguments());
        // So many lines of progress fill the pipe, so it cannot end before it is killed.
        command.set(command.indexOf("--runs") + 1, "3000");
        Process first = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (BufferedReader lines = first.inputReader(UTF_8)) {
            assertThat(lines.lines().filter(line -> line.startsWith("[")).findFirst())
                    .hasValue("[1/3000] p visibility-auto run 1: solved");
            signal("STOP", first.toHandle());
            assertThat(bench(false)).isEqualTo(2);
            assertThat(err.toString()).contains("another benchmark");
            assertThat(temporary).isNotEmptyDirectory();
        } finally {
            first.destroyForcibly().waitFor();
        }
        List<String> before = Files.readAllLines(folder.resolve("out/results.csv"));

        assertThat(bench(true)).isZero();
        assertThat(err.toString())
                .contains("resuming: ", "[####################] 12/12")
                .doesNotContain("[12/12]");
        List<String> after = Files.readAllLines(folder.resolve("out/results.csv"));
        assertThat(after).startsWith(before.stream().limit(RUNS + 1).toArray(String[]::new));
        List<String> titles = List.of(after.get(0).split(",", -1));
        List<String[]> rows =
                after.stream().skip(1).map(line -> line.split(",", -1)).toList();
        assertThat(rows)
                .extracting(row -> Integer.parseInt(row[titles.indexOf("seed")]))
                .isEqualTo(IntStream.range(0, RUNS).boxed().toList());
        assertThat(rows).allSatisfy(row -> {
            assertThat(row[titles.indexOf("valid")]).isEqualTo("true");
            assertThat(Double.parseDouble(row[titles.indexOf("clearance")])).isStrictlyBetween(0.0, 0.5);
            assertThat(Double.parseDouble(row[titles.indexOf("memory_mb")])).isNotNegative();
        });

        assertThat(bench(false)).isZero();
        assertThat(err.toString()).contains("12 of 12 runs are done").doesNotContain("solved");
        assertThat(Files.readAllLines(folder.resolve("out/results.csv"))).isEqualTo(after);
        // The orphaned worker removes its folder as it exits.
        for (int look = 0; look < 6000 && temporary.toFile().list().length > 0; look++) {
            Thread.sleep(10);
        }
        assertThat(temporary).isEmptyDirectory();
    }
}
