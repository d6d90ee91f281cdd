package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramReport;
import dev.wend.model.Range;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    private static final String ROBOT =
            "{model: unicycle, footprint: {box: {size: [0.4, 0.2]}}, speed: 1, turn_rate: 1}";
    private static final String PROBLEM =
            "world: {bounds: [0, 0, 9, 9]}\nrobot: " + ROBOT + "\nstart: [1, 1, 0]\ngoal: [3, 1, 0]\n";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final List<Problem> problems = new ArrayList<>();
    private final List<PlanOptions> options = new ArrayList<>();
    private boolean terminal;

    /** Drives straight along x, or fails as it is named. */
    private final class Scripted implements Planner {
        private final String name;

        Scripted(String name) {
            this.name = name;
            if (name.equals("absent")) {
                throw new IllegalArgumentException("there is no planner 'absent'");
            }
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Plan plan(Problem problem, PlanOptions given) {
            problems.add(problem);
            options.add(given);
            if (given.solver().equals("abacus")) {
                throw new IllegalArgumentException("there is no solver 'abacus'");
            }
            ProgramReport program = new ProgramReport(
                    "scip", "one corridor", ProgramReport.Status.FEASIBLE, 2, 1.5, 1, List.of(), List.of(), List.of());
            Plan.Report report = new Plan.Report(name, 0.5, Optional.of(program), List.of("mind the step"), List.of());
            switch (name) {
                case "crashing" -> throw new IllegalArgumentException("a pose holds NaN");
                case "greedy" -> throw new OutOfMemoryError();
                case "lost" -> {
                    return new Plan.Unsolved(Plan.Status.INFEASIBLE, "walled off", Optional.empty(), report);
                }
                default -> given.listener().stage("driving straight");
            }
            Pose start = problem.start().pose();
            Pose end = new Pose(problem.goal().x(), start.y(), 0);
            List<Sample> samples =
                    List.of(new Sample(0, start, 1, 0, 0, 0), new Sample(end.x() - start.x(), end, 0, 0, 0, 0));
            Plan.Solved plan = new Plan.Solved(new Trajectory(problem.robot().drive(), samples), "ruler", 0.25, report);
            given.listener().improved(plan);
            return plan;
        }
    }

    @BeforeEach
    void writeInputs() throws IOException {
        Files.writeString(folder.resolve("p.yaml"), PROBLEM);
        Files.writeString(
                folder.resolve("post.yaml"),
                PROBLEM.replace("9]}", "9], obstacles: [circle: {center: [2, 1], radius: 0.01}]}"));
        Files.writeString(folder.resolve("robot.yaml"), ROBOT);
        Files.writeString(folder.resolve("m.pgm"), "P2 2 1 255 255 205");
        Files.writeString(
                folder.resolve("m.yaml"),
                "{image: m.pgm, resolution: 5, origin: [-4, -4, 0], negate: 0, occupied_thresh: 0.65, free_thresh: 0.196}");
    }

    /** Runs a command line in which {@code ~/} stands for the test's folder. */
    private int wend(String line) {
        out.getBuffer().setLength(0);
        err.getBuffer().setLength(0);
        String[] args = Arrays.stream(line.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> word.replace("~/", folder + "/"))
                .toArray(String[]::new);
        int code = Main.run(new Context(new PrintWriter(out), new PrintWriter(err), terminal, Scripted::new), args);
        assertThat(err.toString()).doesNotContain("\tat ");
        return code;
    }

    @Test
    void writesThePlanToOutputAndTheSummaryToError() {
        assertThat(wend("plan ~/p.yaml")).isZero();
        assertThat(out.toString()).startsWith("{").endsWith("}\n").contains("wend-plan/1");
        assertThat(err.toString())
                .contains(
                        "duration 2 s, length 2 m, source ruler",
                        "after 0.25 s",
                        "feasible, objective 2, bound 1.5, program gap 25%",
                        "this model only, and not for the trajectory: one corridor",
                        "note: mind the step")
                .doesNotContain("driving straight");
        assertThat(options.get(0).timeLimit()).isEmpty();
        assertThat(options.get(0).layers()).isFalse();
    }

    @Test
    void showsProgressOnATerminal() {
        terminal = true;
        assertThat(wend("plan ~/p.yaml")).isZero();
        assertThat(err.toString()).contains("\rbest duration 2 s, length 2 m; driving straight\r", " \rsolved");
    }

    @Test
    void handsEveryOptionOn() {
        assertThat(
                        wend(
                                "plan ~/p.yaml -o ~/a.json --svg ~/a.svg --csv ~/a.csv --solver SCIP --warm-start none --time-limit 1.5"
                                        + " --seed -7 --formulation big-m --gap 1e-2 --sampler bridge --reverse-penalty 3 --smoothness 0.5 --goal 4,1"))
                .isZero();
        assertThat(options.get(0))
                .extracting(
                        PlanOptions::solver,
                        PlanOptions::warmStart,
                        PlanOptions::timeLimit,
                        PlanOptions::seed,
                        PlanOptions::formulation,
                        PlanOptions::gap,
                        PlanOptions::sampler,
                        PlanOptions::layers)
                .containsExactly(
                        "scip",
                        "none",
                        Optional.of(Duration.ofMillis(1500)),
                        -7L,
                        PlanOptions.Formulation.BIG_M,
                        0.01,
                        "bridge",
                        true);
        assertThat(problems.get(0).objective()).isEqualTo(new Objective(Objective.Kind.TIME, 3, 0.5));
        assertThat(problems.get(0).goal()).isEqualTo(Goal.at(4, 1));
        assertThat(out.toString()).isEmpty();
        assertThat(folder.resolve("a.svg")).content().startsWith("<svg");
        assertThat(folder.resolve("a.csv")).content().hasLineCount(3);
    }

    @Test
    void plansAndChecksStraightFromAMap() {
        String rest = " --robot ~/robot.yaml --start -3,-1,0 --goal 3,-1,360deg";
        assertThat(wend("plan ~/m.yaml -o ~/a.json --unknown free" + rest)).isZero();
        assertThat(problems.get(0).goal()).isEqualTo(Goal.at(new Pose(3, -1, 2 * Math.PI)));
        assertThat(wend("check ~/m.yaml ~/a.json --unknown free" + rest)).isZero();
        assertThat(wend("check ~/m.yaml ~/a.json" + rest)).isEqualTo(1);
    }

    @Test
    void readsDecimalCommasBetweenSemicolons() {
        assertThat(wend("plan ~/p.yaml --start 1,5;1;0 --goal 3,25;1;0,0deg")).isZero();
        assertThat(problems.get(0).start().pose()).isEqualTo(new Pose(1.5, 1, 0));
        assertThat(problems.get(0).goal()).isEqualTo(Goal.at(new Pose(3.25, 1, 0)));
    }

    @Test
    void saysWhatItTookFromNav2() {
        assertThat(wend("plan ~/p.yaml --robot ../examples/robots/nav2.yaml")).isZero();
        assertThat(problems.get(0).robot().speed()).isEqualTo(new Range(-0.3, 1));
        assertThat(err.toString())
                .contains("speed 1 m/s from controller_server.FollowPath.vx_max")
                .doesNotContain("warning");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
    void readsAndWritesAlikeInAnyLocale(String tag) throws IOException {
        Files.writeString(
                folder.resolve("LOUD.YAML"),
                PROBLEM.replace("[3, 1, 0]", "[3.25, 1, 0]\nobjective: distance\nmiqp: {slice: 30deg}")
                        .toUpperCase(Locale.ROOT));
        List<String> usual = everyOutput();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertThat(everyOutput()).isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
    }

    private List<String> everyOutput() throws IOException {
        assertThat(
                        wend(
                                "plan ~/LOUD.YAML -o ~/a.json --csv ~/a.csv --svg ~/a.svg --html ~/a.html --formulation BIG-M --time-limit 1.5"))
                .isZero();
        List<String> texts = new ArrayList<>(List.of(err.toString()));
        for (String name : List.of("a.json", "a.csv", "a.svg", "a.html")) {
            texts.add(Files.readString(folder.resolve(name)));
        }
        assertThat(wend("check ~/LOUD.YAML ~/a.json")).isZero();
        texts.add(out.toString());
        assertThat(wend("check ~/m.yaml ~/a.json --robot ../examples/robots/nav2.yaml --start 0,0,0 --goal 1,0"))
                .isEqualTo(1);
        texts.add(out.toString() + err);
        return texts;
    }

    @Test
    void checksAPlan() {
        assertThat(wend("plan ~/p.yaml -o ~/a.json")).isZero();
        assertThat(wend("check ~/p.yaml ~/a.json")).isZero();
        assertThat(out.toString()).startsWith("valid: duration 2 s");
        assertThat(wend("check ~/post.yaml ~/a.json")).isEqualTo(1);
        assertThat(out.toString()).startsWith("invalid: ");
    }

    @Test
    void anUnsolvedPlanReplacesEveryOutputAndExitsOne() {
        assertThat(wend("plan ~/p.yaml -o ~/a.json --csv ~/a.csv")).isZero();
        assertThat(wend("plan ~/p.yaml -o ~/a.json --csv ~/a.csv --svg ~/a.svg --planner lost"))
                .isEqualTo(1);
        assertThat(err.toString()).startsWith("infeasible: walled off");
        assertThat(folder.resolve("a.csv")).content().hasLineCount(1);
        assertThat(folder.resolve("a.svg")).content().contains("walled off");
        assertThat(wend("check ~/p.yaml ~/a.json")).isEqualTo(1);
        assertThat(out.toString()).contains("infeasible: walled off");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plan                                 | PROBLEM
            paln ~/p.yaml                        | The nearest is 'plan'
            plan ~/p.yaml --stream               | reads standard input
            plan --stream -o ~/a.json            | --output does not go with --stream
            plan --stream --planner absent       | there is no planner
            plan ~/p.yaml --sead 1               | The nearest is '--seed'
            plan ~/gone.yaml                     | no such file
            plan ~/robot.yaml                    | robot.yaml:1:2: unknown key
            plan ~/m.yaml --start 0,0,0          | is a map; give --robot
            plan ~/m.pgm                         | an image has no scale
            plan ~/p.yaml --unknown free         | go with a map
            plan ~/p.yaml --time-limit 0         | give a number above 0
            plan ~/p.yaml --time-limit NaN       | give a finite one
            plan ~/p.yaml --gap -1               | give 0 or more
            plan ~/p.yaml --smoothness -1        | give 0 or more
            plan ~/p.yaml --start 1,2            | write X,Y,HEADING
            plan ~/p.yaml --formulation loose    | choose one of tight, big-m
            plan ~/p.yaml --planner absent       | there is no planner
            plan ~/p.yaml --warm-start absent    | choose one of auto, none
            plan ~/p.yaml -o ~/./p.yaml          | is an input
            plan ~/p.yaml -o ~/a --svg ~/a       | two outputs
            plan ~/p.yaml --csv ~/gone/a.csv     | there is no folder
            plan ~/p.yaml -o ~/                  | this is a folder
            plan ~/m.yaml --robot ~/robot.yaml --start 0,0,0 --goal 1,0 --svg ~/m.pgm | is an input
            check ~/p.yaml ~/gone.json           | no such file
            check ~/p.yaml ~/m.pgm               | m.pgm:1:1
            bench ~/p.yaml                       | --out
            bench ~/p.yaml --out ~/p.yaml        | this is a file
            bench ~/p.yaml --out ~/o --runs 0    | give a number above 0
            bench ~/p.yaml --out ~/o --planner a,absent | there is no planner
            """)
    void badInputExitsTwoBeforeAnyPlanning(String line, String message) {
        assertThat(wend(line)).isEqualTo(2);
        assertThat(err.toString()).contains(message).doesNotContain("Exception");
        assertThat(out.toString()).isEmpty();
        assertThat(problems).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "plan ~/p.yaml --solver abacus, 2, there is no solver",
        "plan ~/p.yaml --planner crashing --solver a, 3, internal fault",
        "plan ~/p.yaml --planner greedy, 3, -Xmx",
        "bench ~/p.yaml --out ~/o --solver abacus, 2, there is no solver",
        "bench ~/p.yaml --out ~/o --planner lost, 0, results.csv",
        "bench ~/p.yaml --out ~/o --planner crashing, 1, crashed",
        "bench ~/post.yaml --out ~/o, 1, invalid",
        "bench ~/gone.yaml ~/p.yaml --out ~/o, 2, unreadable"
    })
    void saysWhoseFaultItIs(String line, int code, String message) {
        assertThat(wend(line)).isEqualTo(code);
        assertThat(err.toString()).contains(message);
    }

    @Test
    void benchesEveryCombination() {
        assertThat(wend("bench ~/p.yaml --out ~/new/o --planner a,b --solver c,d --runs 2 --warmup 1 --time-limit 3"))
                .isZero();
        assertThat(options).hasSize(12).allMatch(given -> given.timeLimit().equals(Optional.of(Duration.ofSeconds(3))));
        assertThat(folder.resolve("new/o/results.csv")).content().hasLineCount(9);
        assertThat(folder.resolve("new/o/plans/p").toFile().list())
                .containsExactlyInAnyOrder("a-c.json", "a-d.json", "b-c.json", "b-d.json");
        assertThat(out.toString()).containsPattern("b-d +2 of 2");
    }

    @ParameterizedTest
    @CsvSource({
        "--help, 0, Exit codes",
        "plan --help, 0, --warm-start",
        "check -h, 0, PLAN.json",
        "bench -h, 0, --warmup",
        "--version, 0, wend",
        "'', 2, Commands"
    })
    void explainsItself(String line, int code, String text) {
        assertThat(wend(line)).isEqualTo(code);
        assertThat(out.toString()).contains(text);
    }
}
