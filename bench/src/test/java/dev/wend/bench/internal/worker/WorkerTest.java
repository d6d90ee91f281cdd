package dev.wend.bench.internal.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.bench.internal.BenchException;
import dev.wend.bench.internal.BenchProblem;
import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Improvement;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.Row;
import dev.wend.bench.internal.Schedule;
import dev.wend.bench.internal.Scripts;
import dev.wend.model.PlanOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerTest {
    private static final Duration AGES = Duration.ofHours(1);

    @TempDir
    Path folder;

    private WorkerLaunch launch(String... more) {
        List<String> options = new ArrayList<>(List.of(
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-D" + Scripts.CALLS + "=" + folder.resolve("calls")));
        options.addAll(List.of(more));
        return new WorkerLaunch(
                options, System.getProperty("java.class.path"), Scripts.class.getName(), Optional.empty());
    }

    private Schedule schedule(long seed, int runs, int warmups, Duration limit, String... planners) throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), Scripts.PROBLEM);
        PlanOptions options = PlanOptions.defaults().withSeed(seed).withTimeLimit(limit);
        return new Schedule(List.of(file), Scripts.setups(planners), options, runs, warmups, limit, warning -> {});
    }

    /** Returns the calls of each process, in order. */
    private List<String> calls() throws IOException {
        return List.copyOf(Files.readAllLines(folder.resolve("calls")).stream()
                .map(line -> line.split(" ", 2))
                .collect(Collectors.groupingBy(
                        call -> call[0],
                        LinkedHashMap::new,
                        Collectors.mapping(call -> call[1], Collectors.joining(", "))))
                .values());
    }

    @Test
    void everyCrashIsAnAnswerAndOnlyAHarmedProcessIsReplaced() throws IOException {
        List<Row> rows = new ArrayList<>();
        try (Worker worker = new Worker(launch())) {
            for (Job job : schedule(1, 2, 1, AGES, "throwing", "noisy", "greedy", "segfault", "hungry")
                    .jobs()) {
                rows.add(new Row(job, worker.run(job)));
            }
        }
        assertThat(rows)
                .extracting(row -> row.measurement().status())
                .containsExactly(
                        "crashed", "solved", "solved", "solved", "crashed", "solved", "crashed", "solved", "solved",
                        "solved");
        assertThat(rows.get(0).text(Column.REASON)).contains("broken");
        assertThat(rows.get(4).text(Column.REASON)).contains("OutOfMemoryError");
        assertThat(rows.get(6).text(Column.REASON)).containsPattern("JVM ended|Invalid memory access");
        assertThat(calls())
                .containsExactly(
                        "throwing 0, throwing 1, throwing 2, noisy 0, noisy 1, noisy 2, greedy 0, greedy 1",
                        "greedy 0, greedy 2, segfault 0, segfault 1",
                        "segfault 0, segfault 2, hungry 0, hungry 1, hungry 2");
        assertThat(rows.get(8).number(Column.MEMORY_MB)).isBetween(20.0, 22.0);
        assertThat(rows.get(9).number(Column.MEMORY_MB)).isLessThan(2);
        assertThat(rows.get(9).measurement().improvements())
                .containsExactly(new Improvement(0.1, 4, 4, 2), new Improvement(0.3, 2, 2, 2));
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void stopsARunThatNeverEndsAndDropsAWarmUpThatKills() throws IOException {
        try (Worker worker = new Worker(launch())) {
            Measurement stopped = worker.run(
                    schedule(1, 1, 0, Duration.ofMillis(50), "endless").jobs().get(0));
            assertThat(stopped.status()).isEqualTo("overran");
            assertThat(stopped.cells().get(Column.REASON)).contains("0.05 s after its limit");
            assertThat(worker.run(schedule(2, 1, 2, AGES, "greedy").jobs().get(0))
                            .status())
                    .isEqualTo("solved");

            Job changed = schedule(5, 1, 0, AGES, "good").jobs().get(0);
            Path other = Files.writeString(folder.resolve("q.yaml"), Scripts.PROBLEM + "# edited");
            BenchProblem moved = new BenchProblem(
                    "q", "q.yaml", other.toString(), changed.problem().fingerprint(), "");
            Measurement refused = worker.run(new Job(moved, changed.setup(), 1, changed.common(), 0, AGES));
            assertThat(refused.status()).isEqualTo("unreadable");
            assertThat(refused.cells().get(Column.REASON)).contains("changed during the benchmark");
        }
        assertThat(calls()).endsWith("greedy 0, greedy 1", "greedy 0, greedy 2");
    }

    @Test
    void aWorkerThatCannotStartIsNoRun() throws IOException {
        Job job = schedule(0, 1, 0, AGES, "good").jobs().get(0);
        try (Worker worker = new Worker(launch("-XX:+NoSuchOption"))) {
            assertThatThrownBy(() -> worker.run(job))
                    .isInstanceOf(BenchException.class)
                    .hasMessageContaining("NoSuchOption");
        }
    }
}
