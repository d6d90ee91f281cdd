package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.wend.formats.ProblemFiles;
import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.planners.Wend;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanStreamTest {
    private static final String ROBOT =
            "{'model': 'unicycle', 'footprint': {'circle': {'radius': 0.1}}, 'speed': 1, 'turn_rate': 1}";
    private static final String REST = "'robot': " + ROBOT + ", 'start': [0.5, 0.5, 0], 'goal': [2.5, 0.5]";
    private static final String GOOD = "{'world': {'bounds': [0, 0, 9, 9]}, " + REST + "}";

    @TempDir
    Path folder;

    private final List<Problem> problems = new ArrayList<>();
    private final List<PlanOptions> options = new ArrayList<>();
    private final List<String> made = new ArrayList<>();
    private final StreamPlanner planner = new StreamPlanner(
            new Context(
                    new PrintWriter(new StringWriter()), new PrintWriter(new StringWriter()), false, this::recorder),
            "usual",
            PlanOptions.defaults().withSeed(5),
            new ReserveArguments());

    private Planner recorder(String name) {
        if (name.equals("absent")) {
            return Wend.planner(name);
        }
        made.add(name);
        return new Planner() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Plan plan(Problem problem, PlanOptions given) {
                switch (name) {
                    case "crashing" -> throw new IllegalStateException("oops");
                    case "greedy" -> throw new OutOfMemoryError();
                    default -> problems.add(problem);
                }
                options.add(given);
                return new Plan.Unsolved(
                        Plan.Status.NOT_FOUND,
                        "two\nlines",
                        Optional.empty(),
                        new Plan.Report(name, 0, Optional.empty(), List.of(), List.of()));
            }
        };
    }

    /** Makes JSON of text in which ' stands for ", and ~ for the test's folder. */
    private String json(String text) {
        return text.replace('\'', '"').replace("~", folder.toString().replace('\\', '/'));
    }

    /** A pipe may hand a short input over in pieces that cut a letter in two. */
    private static InputStream trickle(byte[] input) {
        return new ByteArrayInputStream(input) {
            @Override
            public synchronized int read(byte[] into, int from, int most) {
                return super.read(into, from, input.length > 9999 ? most : Math.min(most, 1 + pos % 5));
            }
        };
    }

    private List<String> answers(byte[] input) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        planner.serve(trickle(input), out);
        List<String> lines = out.toString(StandardCharsets.US_ASCII).lines().toList();
        for (String line : lines) {
            try (JsonParser parser = new JsonFactory().createParser(line)) {
                assertThat(parser.nextToken()).isEqualTo(JsonToken.START_OBJECT);
                assertThat(parser.skipChildren().nextToken()).isNull();
            }
        }
        return lines.stream().map(line -> line.replace('"', '\'')).toList();
    }

    private List<String> answers(String... lines) throws IOException {
        return answers(json(String.join("\n", lines)).getBytes(StandardCharsets.UTF_8));
    }

    private static String with(String keys) {
        return "{" + keys + ", " + GOOD.substring(1);
    }

    @Test
    void answersInOrderWithTheIdAsItCame() throws IOException {
        List<String> answers = answers(with("'id': 12345678901234567890"), " ", GOOD, with("'ID': {'a': ['é', 1.10]}"));
        assertThat(answers).hasSize(3);
        assertThat(answers.get(0))
                .startsWith("{'id':12345678901234567890,'line':1,'format':'wend-plan/1','status':'not_found'");
        assertThat(answers.get(1)).startsWith("{'line':3,");
        assertThat(answers.get(2)).startsWith("{'id':{'a':['\\u00E9',1.10]},'line':4,");
    }

    @Test
    void aLinesOptionsHoldForItAlone() throws IOException {
        answers(
                with(
                        "'planner': 'Other', 'time_limit': 0.25, 'seed': 9007199254740993, 'solver': 'SCIP', 'warm_start': 'none',"
                                + " 'formulation': 'big-m', 'gap': 0.1, 'sampler': 'bridge'"),
                GOOD);
        assertThat(options.get(0))
                .extracting(
                        PlanOptions::timeLimit,
                        PlanOptions::seed,
                        PlanOptions::solver,
                        PlanOptions::warmStart,
                        PlanOptions::formulation,
                        PlanOptions::gap,
                        PlanOptions::sampler)
                .containsExactly(
                        Optional.of(Duration.ofMillis(250)),
                        9007199254740993L,
                        "scip",
                        "none",
                        PlanOptions.Formulation.BIG_M,
                        0.1,
                        "bridge");
        assertThat(options.get(1))
                .usingRecursiveComparison()
                .isEqualTo(PlanOptions.defaults().withSeed(5));
        assertThat(made).containsExactly("usual", "other");
    }

    @Test
    void aLineChangesPartsOfTheFileThatItNames() throws IOException {
        answers(
                "{'problem': '../examples/yard.yaml'}",
                "{'problem': '../examples/yard.yaml', 'goal': [5, 5, '90deg'], 'smoothness': 2}");
        assertThat(answers("{'problem': '../examples/yard.yaml', 'robot': '../examples/robots/nav2.yaml'}")
                        .get(0))
                .contains("'messages':[", "from velocity_smoother.max_accel");
        Problem first = problems.get(0);
        assertThat(first).usingRecursiveComparison().isEqualTo(ProblemFiles.read(Path.of("../examples/yard.yaml")));
        assertThat(problems.get(1))
                .isEqualTo(Problem.of(first.world(), first.robot(), first.start(), Goal.at(new Pose(5, 5, Math.PI / 2)))
                        .withObjective(new Objective(Objective.Kind.TIME, 0, 2)));
        assertThat(problems.get(2).robot().acceleration()).isEqualTo(0.8);
    }

    @Test
    void fliesToo() throws IOException {
        Files.writeString(folder.resolve("a.3dmap"), "voxel 5 3 3\n2 1 1\n");
        assertThat(answers(
                        "{'problem': '../examples/flight/hangar.yaml', 'goal': [9.5, 4, 2.2]}",
                        "{'world': {'map': '~/a.3dmap'}, 'robot': '../examples/flight/hangar.yaml', 'start': [1, 1, 1], 'goal': [2.5, 1.5, 1.5], 'planner': 'prm'}",
                        "{'problem': '../examples/flight/hangar.yaml', 'smoothness': 1}"))
                .satisfiesExactly(
                        line -> assertThat(line).contains("no planner 'usual' for a quadrotor"),
                        line -> assertThat(line).contains("'status':'infeasible'", "'place':[2.5,1.5,1.5]"),
                        line -> assertThat(line).contains("unknown key 'smoothness'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'id': 7, oops | {'id':7,'line':2,'status':'error','reason':'stdin:2:11: this is not valid JSON
            'id': NaN, 'sead': 1 | unknown key 'sead'; the nearest valid key is 'seed'
            'seed': 0.5 | is not a seed
            'time_limit': 0 | time_limit: the time in seconds is 0
            'goal': [1, 1] | the key 'goal' is also on line 2
            'problem': '~/gone.yaml' | there is no file
            'problem': '~' | this is a folder
            'planner': 'absent' | there is no planner
            'warm_start': 'absent' | there is no warm start
            'planner': 'crashing' | internal fault
            'planner': 'greedy' | the memory ran out
            """)
    void aBadLineGetsAnErrorAndTheNextAnAnswer(String keys, String message) throws IOException {
        assertThat(answers(GOOD, with(keys), GOOD))
                .satisfiesExactly(
                        line -> assertThat(line).contains("not_found"),
                        line -> assertThat(line).contains("'status':'error'", message),
                        line -> assertThat(line).contains("'line':3", "not_found"));
    }

    @Test
    void survivesWhatIsNoProblemAtAll() throws IOException {
        String bad = String.join(
                "\n",
                "hello",
                "[1]",
                "{}",
                "[".repeat(9999),
                with("'name': 'é'"),
                "\0",
                "{'world': {'map': 'gone.yaml'}, " + REST + "}",
                "{'id': 4, 'name': '" + "x".repeat(32 << 20) + "'}",
                GOOD);
        List<String> answers = answers(json(bad).getBytes(StandardCharsets.ISO_8859_1));
        List<String> causes = List.of(
                "not valid JSON",
                "no JSON object",
                "'robot' is missing",
                "64 levels",
                "not valid UTF-8",
                "stdin:6:",
                "there is no file gone.yaml",
                "'id':4,'line':8,'status':'error','reason':'stdin:8:1: the line is longer",
                "not_found");
        assertThat(answers)
                .zipSatisfy(causes, (answer, cause) -> assertThat(answer).contains(cause));
    }

    @Test
    void everyDamagedLineGetsOneAnswerAndNoFaultOfOurs() throws IOException {
        Random random = new Random(1);
        byte[] good = json(with("'id': [1, 'a'], 'seed': 3")).getBytes(StandardCharsets.UTF_8);
        for (int trial = Integer.getInteger("wend.fuzz", 150); trial > 0; trial--) {
            byte[] line = good.clone();
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                line[random.nextInt(line.length)] =
                        random.nextBoolean() ? good[random.nextInt(good.length)] : (byte) random.nextInt(11, 254);
            }
            assertThat(answers(line)).singleElement().asString().doesNotContain("internal fault");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatWindowsWrites(String encoding) throws IOException {
        // In UTF-16, one byte of this letter is a line feed.
        String line = json(with("'id': 'Ċ'")) + "\r\n";
        assertThat(answers((Character.toString(0xFEFF) + line + line).getBytes(encoding)))
                .hasSize(2)
                .allSatisfy(answer -> assertThat(answer).contains("'id':'\\u010A'", "not_found"));
    }

    @Test
    void keepsAWorldUntilItsImageChanges() throws IOException {
        Files.writeString(
                folder.resolve("m.yaml"),
                "{image: m.pgm, resolution: 1, origin: [0, 0, 0], negate: 0, occupied_thresh: 0.65, free_thresh: 0.25}");
        Path image = Files.writeString(folder.resolve("m.pgm"), "P2 3 1 255 254 205 254");
        // A time in the future stays new however slowly the test runs.
        FileTime time = FileTime.fromMillis(4_000_000_000_000L);
        Files.setLastModifiedTime(image, time);
        String line = "{'world': {'map': '~/m.yaml'}, " + REST + "}";
        assertThat(answers(line, GOOD, line))
                .filteredOn(answer -> answer.contains("grey 205"))
                .hasSize(2);
        assertThat(problems.get(2).world()).isSameAs(problems.get(0).world());
        Files.setLastModifiedTime(Files.writeString(image, "P2 3 1 255 254 000 254"), time);
        answers(line);
        assertThat(problems.get(3).world().map().orElseThrow().isBlocked(1, 0))
                .as("same size and time")
                .isTrue();
        for (String width : List.of("1 1 255 9", "2 1 255 9 9")) {
            Files.setLastModifiedTime(Files.writeString(image, "P2 " + width), FileTime.fromMillis(0));
            answers(line);
            assertThat(problems.get(problems.size() - 1).world().bounds().maxX())
                    .isEqualTo(width.charAt(0) - '0');
        }
        Files.delete(image);
        assertThat(answers(line).get(0)).contains("there is no file");
        assertThat(made).containsExactly("usual");
    }

    @Test
    void keepsOnlyTheLastEightWorlds() throws IOException {
        Files.writeString(folder.resolve("a.map"), "height 1\nwidth 3\nmap\n...\n");
        for (int scale : new int[] {1, 2, 3, 4, 5, 6, 7, 8, 1, 9, 1, 2}) {
            answers("{'world': {'map': '~/a.map', 'resolution': " + scale + "}, " + REST + "}");
        }
        assertThat(problems.get(10).world()).isSameAs(problems.get(0).world());
        assertThat(problems.get(11).world().map())
                .isNotEqualTo(problems.get(1).world().map());
    }
}
