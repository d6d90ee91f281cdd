package dev.wend.bench.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wend.bench.Bench;
import dev.wend.bench.Setup;
import dev.wend.bench.internal.BenchProblem;
import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Improvement;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.Row;
import dev.wend.bench.internal.Schedule;
import dev.wend.bench.internal.Scripts;
import dev.wend.bench.internal.output.Statistics.StepFunction;
import dev.wend.model.PlanOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SummariesTest {
    private static final String NAME = "=1+1 <img src=x onerror=\"y\">&|>>>";

    @TempDir
    Path folder;

    private Path bench() throws IOException {
        List<Path> problems = List.of(
                Files.writeString(folder.resolve(NAME + ".yaml"), Scripts.PROBLEM),
                Files.writeString(folder.resolve("plain.yaml"), Scripts.PROBLEM));
        Path out = folder.resolve("out");
        new Bench(Scripts.setups("good", "slow", "lost", "throwing"), PlanOptions.defaults(), 2, 0, Scripts::planner)
                .run(problems, out, warning -> {}, result -> {});
        return out;
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "the file's name is not allowed there")
    void namesStayText() throws IOException {
        Path out = bench();
        String cell = "\"'" + NAME.replace("\"", "\"\"") + "\",good,auto,none,tight,1,0,";
        assertThat(out.resolve("results.csv")).content().contains("\n" + cell + "solved,true,");
        assertThat(Files.readAllLines(out.resolve("improvements.csv")))
                .startsWith(
                        "problem,planner,solver,warm_start,formulation,run,seed,seconds,cost,duration,length",
                        cell + "0.1,4.0,4.0,2.0",
                        cell + "0.3,2.0,2.0,2.0");
        assertThat(out.resolve("summary.html"))
                .content(UTF_8)
                .contains(
                        "&lt;img src=x onerror=&quot;y&quot;&gt;&amp;",
                        "&lt;b&gt;lost",
                        "Success over time",
                        "Cost over time")
                .doesNotContain("<img", "<b>", "<script", "://", "NaN");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "the file's name is not allowed there")
    void omplsScriptReadsTheLogs() throws Exception {
        Optional<Path> script = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(place -> Stream.of("", ".py").map(end -> Path.of(place, "ompl_benchmark_statistics" + end)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(script.isPresent(), "needs ompl_benchmark_statistics on the PATH, as from Debian's ompl-demos");
        Path logs = bench().resolve("ompl");
        assertThat(run(
                        script.get().toString(),
                        logs.resolve(NAME + ".log").toString(),
                        logs.resolve("plain.log").toString()))
                .doesNotContain("Ignoring");
        String queries = """
                import sqlite3, sys
                for query in sys.argv[1:]:
                    print(sqlite3.connect('benchmark.db').execute(query).fetchall())
                """;
        assertThat(run(
                                "python3",
                                "-c",
                                queries,
                                "select count(*), max(name), timelimit, runcount from experiments",
                                "select p.name, description, count(*), sum(solved), time, solution_length, round(solution_clearance, 5), best_cost"
                                        + " from runs join plannerConfigs p on p.id = plannerid join enums e on e.value = status group by 1, 2",
                                "select best_cost, min(time), count(*) from progress where runid = 1 group by 1")
                        .lines())
                .containsExactly(
                        "[(2, 'plain', 10.0, 2)]",
                        "[('good-auto', 'Exact solution', 4, 4, 0.5, 2.0, 0.8, 2.0), ('lost-auto', 'Abort', 4, 0, 0.5, None, None, None),"
                                + " ('slow-auto', 'Exact solution', 4, 4, 2.0, 2.0, 0.8, 4.0), ('throwing-auto', 'Crash', 2, 0, None, None, None, None),"
                                + " ('throwing-auto', 'Exact solution', 2, 2, 0.5, 2.0, 0.8, 2.0)]",
                        "[(None, 0.005, 19), (2.0, 0.3, 41), (4.0, 0.1, 40)]");
    }

    private String run(String... command) throws Exception {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private static Row row(String problem, String solver, Map<Column, String> cells, Improvement... steps) {
        Job job = new Job(
                new BenchProblem(problem, problem, problem, "", ""),
                setup(solver),
                1,
                PlanOptions.defaults(),
                0,
                Schedule.GRACE);
        return new Row(job, new Measurement(cells, List.of(steps), "", "", "here", Instant.EPOCH));
    }

    private static Setup setup(String solver) {
        return new Setup("miqp", solver, "none", PlanOptions.Formulation.TIGHT);
    }

    private static Row program(String problem, String solver, String status, double seconds) {
        return row(
                problem, solver, Map.of(Column.MIQP_STATUS, status, Column.PROGRAM_SECONDS, Double.toString(seconds)));
    }

    /** Returns a valid run with pairs of seconds and cost. */
    private static Row solved(String problem, String solver, double... pairs) {
        return row(
                problem,
                solver,
                Map.of(Column.VALID, "true", Column.FIRST_SECONDS, Double.toString(pairs[0])),
                IntStream.range(0, pairs.length / 2)
                        .mapToObj(i -> new Improvement(pairs[2 * i], pairs[2 * i + 1], 1, 1))
                        .toArray(Improvement[]::new));
    }

    private static StepFunction curve(double... pairs) {
        return new StepFunction(IntStream.range(0, pairs.length / 2)
                .mapToObj(i -> new StepFunction.Step(pairs[2 * i], pairs[2 * i + 1]))
                .toList());
    }

    @Test
    void theProfileCountsProofsAgainstTheQuickestOnEachProblem() {
        Map<Setup, StepFunction> profile = new Statistics(List.of(
                        program("p", "a", "optimal", 1), program("p", "b", "optimal", 3),
                        program("q", "a", "infeasible", 8), program("q", "b", "infeasible", 4),
                        program("r", "a", "optimal", 9), program("r", "b", "feasible", 1),
                        program("s", "a", "unknown", 1), row("s", "b", Map.of(Column.STATUS, "crashed")),
                        row("blocked", "a", Map.of()), row("blocked", "b", Map.of())))
                .backendProfile();
        assertThat(profile).isEqualTo(Map.of(setup("a"), curve(1, 0.5, 2, 0.75), setup("b"), curve(1, 0.25, 3, 0.5)));
    }

    @Test
    void failuresCountAgainstSuccessAndCost() {
        Row invalid = row(
                "q", "b", Map.of(Column.VALID, "false", Column.FIRST_SECONDS, "0.5"), new Improvement(0.5, 1, 1, 1));
        Statistics statistics = new Statistics(List.of(
                solved("p", "a", 1, 30, 4, 10),
                solved("q", "a", 2, 40, 3, 20),
                solved("r", "a", 5, 7),
                row("s", "a", Map.of()),
                solved("p", "b", 2, 15),
                invalid,
                row("r", "b", Map.of()),
                row("s", "b", Map.of())));
        assertThat(statistics.success())
                .isEqualTo(Map.of(setup("a"), curve(1, 0.25, 2, 0.5, 5, 0.75), setup("b"), curve(2, 0.25)));
        assertThat(statistics.cost()).isEqualTo(Map.of(setup("a"), curve(2, 3, 3, 3, 4, 1, 5, 1), setup("b"), curve()));
    }
}
