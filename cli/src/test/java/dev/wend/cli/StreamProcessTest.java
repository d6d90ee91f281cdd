package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The stream over real pipes. The time-out only keeps a missing flush from hanging the build. */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StreamProcessTest {
    private static List<String> wend() {
        String classes = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                classes,
                Main.class.getName(),
                "plan",
                "--stream",
                "--planner",
                "wavefront",
                "--time-limit",
                "600");
    }

    private static boolean hasPython() throws InterruptedException {
        try {
            return new ProcessBuilder("python3", "-c", "dict[str, int]").start().waitFor() == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    @Test
    void thePythonExampleGetsEachAnswerBeforeItAsksAgain() throws Exception {
        assumeTrue(hasPython(), "python3 3.9 or later is not on the path");
        Process python = new ProcessBuilder(
                        Stream.concat(Stream.of("python3", "examples/python/stream.py"), wend().stream())
                                .toList())
                .directory(new File(".."))
                .redirectErrorStream(true)
                .start();
        assertThat(new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .containsPattern(
                        "(?m)^near solved \\d.*\\Rfar solved \\d.*\\Rfaulty error stdin:3:.*goal: the list has 1 value");
        assertThat(python.waitFor()).isZero();
    }

    @Test
    void endsQuietlyOnceNobodyListens() throws Exception {
        Process wend = new ProcessBuilder(wend()).start();
        wend.getInputStream().close();
        wend.getOutputStream().write("{}\n".getBytes(StandardCharsets.UTF_8));
        wend.getOutputStream().flush();
        assertThat(wend.waitFor()).isZero();
        assertThat(new String(wend.getErrorStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .allMatch(line -> line.startsWith("Picked up"));
    }
}
