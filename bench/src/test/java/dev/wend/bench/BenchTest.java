package dev.wend.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramReport;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    private static final String PROBLEM = """
            world: {bounds: [0, 0, 9, 9]}
            robot: {model: unicycle, footprint: {circle: {radius: 0.2}}, speed: 1, turn_rate: 1}
            start: [1, 1, 0]
            goal: [3, 1, 0]
            """;
    private static final List<PlanOptions.Formulation> TIGHT = List.of(PlanOptions.Formulation.TIGHT);

    @TempDir
    Path folder;

    private final List<Long> seeds = new ArrayList<>();

    /** Behaves as it is named, and serves one run only. */
    private final class Scripted implements Planner {
        private final String name;
        private boolean used;

        Scripted(String name) {
            this.name = name;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Plan plan(Problem problem, PlanOptions options) {
            if (used || name.equals("crashing")) {
                throw new IllegalStateException("broken, \"badly\"");
            }
            used = true;
            seeds.add(options.seed());
            double none = Double.POSITIVE_INFINITY;
            List<ProgramReport.Progress> progress = List.of(
                    new ProgramReport.Progress(0.125, none, 1),
                    new ProgramReport.Progress(0.2, 4, 1),
                    new ProgramReport.Progress(0.3, 2, 1.99),
                    new ProgramReport.Progress(0.375, 2, 2));
            ProgramReport program = new ProgramReport(
                    "scip", "all", ProgramReport.Status.OPTIMAL, 2, 2, 1, List.of(), List.of(), progress);
            Plan.Report report =
                    new Plan.Report(name, 0.5, Optional.of(program), List.of("seed " + options.seed()), List.of());
            if (name.equals("lost")) {
                return new Plan.Unsolved(Plan.Status.TIMEOUT, "=late", Optional.empty(), report);
            }
            double speed = name.equals("speeding") ? 2 : 1;
            List<Sample> samples = List.of(
                    new Sample(0, new Pose(1, 1, 0), speed, 0, 0, 0),
                    new Sample(2 / speed, new Pose(3, 1, 0), 0, 0, 0, 0));
            return new Plan.Solved(new Trajectory(problem.robot().drive(), samples), "miqp", 0.25, report);
        }
    }

    private Path problem(String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), PROBLEM);
    }

    private static List<Setup> setups(String... planners) {
        return Setup.combinations(List.of(planners), List.of("auto"), List.of("none"), TIGHT);
    }

    private List<String> run(List<Setup> setups, int runs, int warmups, Consumer<Result> listener, Path... problems)
            throws IOException {
        new Bench(setups, PlanOptions.defaults().withSeed(10), runs, warmups, Scripted::new)
                .run(List.of(problems), folder.resolve("out"), warning -> {}, listener);
        return Files.readAllLines(folder.resolve("out/results.csv"));
    }

    @Test
    void countsRunsAfterTheWarmUpAndKeepsTheFirstPlan() throws IOException {
        Path file = problem("lane.v2.yaml");
        List<String> rows = run(setups("good"), 2, 2, result -> {}, file);
        assertThat(seeds).containsExactly(8L, 9L, 10L, 11L);
        assertThat(rows.stream().map(row -> row.replaceFirst(",0\\.80000000\\d*,,,,$", ",0.8,,,,")))
                .hasSize(3)
                .startsWith(
                        "problem,planner,solver,warm_start,formulation,run,seed,status,valid,source,first_seconds,total_seconds,duration,length,"
                                + "miqp_solver,miqp_status,objective,bound,gap,incumbent_seconds,gap_1_percent_seconds,program_seconds,reason,file,"
                                + "final_seconds,cost,clearance,memory_mb,resident_mb,duration_bound,length_bound",
                        "lane.v2,good,auto,none,tight,1,10,solved,true,miqp,0.25,0.5,2.0,2.0,scip,optimal,2.0,2.0,0.0,0.2,0.3,0.25,,"
                                + file + ",0.25,2.0,0.8,,,,");
        assertThat(folder.resolve("out/plans/lane.v2/good-auto.json")).content().contains("seed 10");
    }

    @Test
    void everyFailureIsARow() throws IOException {
        Path stale = problem("out/plans/a/crashing-auto.json");
        List<Setup> setups = setups("crashing", "speeding", "lost", "good");
        Standings standings = new Standings(setups);
        List<String> rows = run(setups, 1, 0, standings::add, folder.resolve("gone.yaml"), problem("a.yaml"));
        assertThat(rows).hasSize(9);
        assertThat(rows.subList(1, 5)).allMatch(row -> row.contains(",unreadable,") && row.contains("no such file"));
        assertThat(rows.get(5)).contains(",crashed,", "broken, \"\"badly\"\"\",");
        assertThat(rows.get(6)).contains(",solved,false,");
        assertThat(rows.get(7)).contains(",timeout,,,,0.5,", ",'=late,");
        assertThat(rows.get(8)).contains(",solved,true,");
        assertThat(stale).doesNotExist();
        assertThat(standings.table())
                .containsPattern("good-auto +1 of 2 +0.25 +0.5")
                .containsPattern("speeding-auto +0 of 2 +- +-");
    }

    @Test
    void noPlanOverwritesAnother() throws IOException {
        List<Setup> setups = Setup.combinations(
                List.of("good", "good"),
                List.of("scip"),
                List.of("none", "prm"),
                List.of(PlanOptions.Formulation.values()));
        assertThat(run(setups, 1, 0, result -> {}, problem("one/a.yaml"), problem("two/a.yaml")))
                .hasSize(9);
        for (String name : List.of("a", "a-2")) {
            assertThat(folder.resolve("out/plans").resolve(name).toFile().list())
                    .containsExactlyInAnyOrder(
                            "good-scip-none-tight.json",
                            "good-scip-none-big-m.json",
                            "good-scip-prm-tight.json",
                            "good-scip-prm-big-m.json");
        }
    }

    @Test
    void neverOverwritesAProblem() throws IOException {
        Path file = problem("out/results.csv");
        assertThatThrownBy(() -> run(setups("good"), 1, 0, result -> {}, file)).hasMessageContaining("is an input");
        assertThat(file).hasContent(PROBLEM);
    }
}
