package dev.wend.bench.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.JsonLine;
import dev.wend.bench.internal.Row;
import dev.wend.bench.internal.Schedule;
import dev.wend.bench.internal.Scripts;
import dev.wend.bench.internal.TrialRunner;
import dev.wend.formats.FormatException;
import dev.wend.model.PlanOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
    private static final PlanOptions OPTIONS = PlanOptions.defaults();

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private Path out;
    private Path problem;

    @BeforeEach
    void writeAProblemOnAMap() throws IOException {
        out = folder.resolve("out");
        Files.writeString(folder.resolve("m.map"), "type octile\nheight 2\nwidth 4\nmap\n....\n....\n");
        problem = Files.writeString(
                folder.resolve("p.yaml"), Scripts.PROBLEM.replace("bounds: [0, 0, 9, 9]", "map: m.map"));
    }

    private Schedule schedule(PlanOptions options, int runs, String... planners) {
        return Scripts.schedule(List.of(problem), options, runs, planners);
    }

    /** Completes a benchmark, and returns how many runs that took. */
    private int complete(Schedule schedule, ResultFolder.Mode mode) {
        warnings.clear();
        try (ResultFolder results = ResultFolder.open(out, schedule, mode, warnings::add)) {
            TrialRunner trials = new TrialRunner(Scripts::planner, schedule::source);
            List<Job> pending = results.pending();
            pending.forEach(job -> results.add(new Row(job, trials.runWarm(job).measurement())));
            return pending.size();
        }
    }

    private int resume(Schedule schedule) {
        return complete(schedule, ResultFolder.Mode.RESUME);
    }

    private String read(String name) throws IOException {
        return Files.readString(out.resolve(name));
    }

    @Test
    void resumesFromAJournalThatIsCutAnywhere() throws IOException {
        Schedule schedule = schedule(OPTIONS, 2, "good", "throwing");
        assertThat(resume(schedule)).isEqualTo(4);
        String results = read("results.csv");
        String plan = read("plans/p/good-auto.json");
        String journal = read("journal.jsonl");
        for (int end = journal.indexOf('\n'); end >= 0; end = journal.indexOf('\n', end + 1)) {
            for (int cut : new int[] {end, end + 1, end + 2, end + 300}) {
                if (cut > journal.indexOf('\n') && cut <= journal.length()) {
                    String left = journal.substring(0, cut);
                    Files.writeString(out.resolve("journal.jsonl"), left);
                    Files.delete(out.resolve("plans/p/good-auto.json"));
                    Files.writeString(out.resolve("plans/p/.wend-1.tmp"), "{");
                    assertThat(resume(schedule))
                            .isEqualTo(5 - left.chars().filter(c -> c == '\n').count());
                    assertThat(warnings).isEmpty();
                    assertThat(read("results.csv")).isEqualTo(results);
                    assertThat(read("plans/p/good-auto.json")).isEqualTo(plan);
                    assertThat(read("journal.jsonl").lines().map(JsonLine::read))
                            .hasSize(5);
                    assertThat(out.resolve("plans/p/.wend-1.tmp")).doesNotExist();
                }
            }
        }
    }

    @Test
    void makesOnlyADamagedRunAgainAndCountsARepeatedLineOnce() throws IOException {
        Schedule schedule = schedule(OPTIONS, 3, "good");
        resume(schedule);
        String results = read("results.csv");
        List<String> lines = new ArrayList<>(read("journal.jsonl").lines().toList());
        lines.set(2, lines.get(2).replace("\"0.5\"", "\"=1+1\""));
        lines.addAll(List.of(lines.get(1), "\0\0\0", "[]", "{}"));
        Files.write(out.resolve("journal.jsonl"), lines);
        assertThat(resume(schedule)).isOne();
        assertThat(warnings).hasSize(4).first().asString().contains("journal.jsonl:3", "damaged");
        assertThat(read("results.csv")).isEqualTo(results);
    }

    @Test
    void takesOverOnlyRunsThatWereMadeInTheSameWay() throws IOException {
        resume(schedule(OPTIONS, 2, "good"));
        assertThat(resume(schedule(OPTIONS, 3, "slow", "good"))).isEqualTo(4);
        assertThat(warnings).isEmpty();
        Map<String, PlanOptions> changes = Map.of(
                "--time-limit", OPTIONS.withTimeLimit(Duration.ofMillis(1500)),
                "--seed", OPTIONS.withSeed(-4),
                "--gap", OPTIONS.withGap(0.1),
                "--sampler", OPTIONS.withSampler("bridge"));
        changes.forEach((flag, options) -> {
            assertThat(resume(schedule(options, 2, "good"))).isEqualTo(2);
            assertThat(warnings).singleElement().asString().contains("2 earlier runs", flag);
            assertThat(out.resolve("results.csv")).content().hasLineCount(3);
        });
        assertThat(resume(schedule(OPTIONS, 3, "good"))).isZero();
        assertThat(warnings).isEmpty();

        Files.writeString(out.resolve("journal.jsonl"), read("journal.jsonl").replace("\"build\":\"", "\"build\":\"0"));
        assertThat(resume(schedule(OPTIONS, 1, "good"))).isOne();
        assertThat(warnings).singleElement().asString().contains("the build of Wend");

        Files.writeString(folder.resolve("m.map"), "type octile\nheight 2\nwidth 5\nmap\n.....\n....@\n");
        assertThat(resume(schedule(OPTIONS, 1, "good"))).isOne();
        assertThat(warnings).singleElement().asString().contains("the problem or its map");
        assertThat(complete(schedule(OPTIONS, 1, "good"), ResultFolder.Mode.FRESH))
                .isOne();
        assertThat(read("journal.jsonl")).hasLineCount(2);
    }

    @Test
    void triesAnUnreadableProblemAgainAndDropsTheLogsOfOthers() throws IOException {
        resume(schedule(OPTIONS, 1, "good"));
        Path peer = Files.writeString(out.resolve("ompl/peer.log"), "OMPL version 1.5.2\n");
        problem = folder.resolve("late.yaml");
        resume(schedule(OPTIONS, 1, "good"));
        assertThat(read("results.csv")).contains(",unreadable,");
        Files.writeString(problem, Scripts.PROBLEM);
        assertThat(resume(schedule(OPTIONS, 1, "good"))).isOne();
        assertThat(read("results.csv")).contains(",solved,true,").hasLineCount(2);
        assertThat(out.resolve("ompl").toFile().list())
                .containsExactlyInAnyOrder("late.log", peer.getFileName().toString());
    }

    @Test
    void keepsResultsThatHaveNoJournal() throws IOException {
        Files.createDirectories(out.resolve("plans/p"));
        String table =
                "problem,planner,solver,warm_start,formulation,run,seed,status\np,good,auto,none,tight,1,0,solved\n";
        Files.writeString(out.resolve("results.csv"), table);
        Files.writeString(out.resolve("plans/p/good-auto.json"), "{}");
        assertThat(resume(schedule(OPTIONS, 1, "good"))).isOne();
        assertThat(warnings).singleElement().asString().contains("earlier");
        resume(schedule(OPTIONS, 2, "good"));
        assertThat(read("earlier/results.csv")).isEqualTo(table);
        assertThat(read("earlier/plans/p/good-auto.json")).isEqualTo("{}");
        assertThat(out.resolve("earlier-2")).doesNotExist();
    }

    @Test
    void leavesAForeignJournalAndABusyFolderAlone() throws IOException {
        Schedule schedule = schedule(OPTIONS, 1, "good");
        try (ResultFolder first = ResultFolder.open(out, schedule, ResultFolder.Mode.RESUME, warnings::add)) {
            assertThatThrownBy(() -> resume(schedule))
                    .isInstanceOf(FormatException.class)
                    .hasMessageContaining("another benchmark");
            assertThat(first.pending()).hasSize(1);
        }
        Path diary = Files.writeString(out.resolve("journal.jsonl"), "{\"my\":\"own\"}");
        assertThatThrownBy(() -> complete(schedule, ResultFolder.Mode.FRESH)).hasMessageContaining("is no journal");
        assertThat(diary).hasContent("{\"my\":\"own\"}");
        Files.delete(diary);
        assertThat(resume(schedule)).isOne();
    }
}
