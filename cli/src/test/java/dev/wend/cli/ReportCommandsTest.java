package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.ProgramFiles;
import dev.wend.formulation.Variable;
import dev.wend.planners.Wend;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --html} on each command, and names from users' files in every kind of output. */
class ReportCommandsTest {
    private static final String NAME = "=1+1,<img\tsrc=x\tonerror=alert(1)>\"\n\1";

    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("ground.yaml"), """
                world: {bounds: [0, 0, 5, 2], obstacles: [{box: {center: [3, 1], size: [0.5, 0.5]}}]}
                robot: {model: unicycle, footprint: {box: {size: [0.5, 0.4]}}, speed: 2, turn_rate: 3}
                start: [1, 1, 0]
                goal: [1.5, 1, 0]
                """);
        Files.writeString(folder.resolve("air.yaml"), """
                world: {bounds: [0, 0, 0, 3, 2, 2], obstacles: [{sphere: {center: [2.7, 1, 1], radius: 0.2}}]}
                robot: {model: quadrotor, radius: 0.25, mass: 1, thrust: [2, 20], tilt: 0.6, speed: 2}
                start: [1, 1, 1]
                goal: [1.5, 1, 1]
                """);
    }

    /** A word that begins with @ is a file in the test's folder. */
    private int wend(String line) {
        PrintWriter writer = new PrintWriter(said);
        return Main.run(
                new Context(writer, writer, false, Wend::planner),
                Stream.of(line.split(" ", -1))
                        .map(word -> word.startsWith("@")
                                ? folder.resolve(word.substring(1)).toString()
                                : word)
                        .toArray(String[]::new));
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    @ParameterizedTest
    @CsvSource({"ground, hybrid-a-star, Turn rate, driven", "air, prm, Thrust, flown"})
    void eachCommandWritesItsPage(String world, String planner, String plot, String track) throws IOException {
        String problem = " @" + world + ".yaml ";
        assertThat(wend("plan" + problem + "--planner " + planner + " -o @plan.json --html @r.html"))
                .as("%s", said)
                .isZero();
        assertThat(read("r.html"))
                .contains("\"title\":\"" + world + ".yaml\",\"status\":\"solved\"", "\"title\":\"" + plot);
        assertThat(wend("drive" + problem + "@plan.json --html @r.html"))
                .as("%s", said)
                .isZero();
        assertThat(read("r.html"))
                .contains("\"status\":\"arrived\"", "\"name\":\"plan\"", "\"name\":\"" + track, "Position error");
        assertThat(wend("explore" + problem + "--planner prm --range 2 --html @r.html"))
                .as("%s", said)
                .isZero();
        assertThat(read("r.html"))
                .contains("\"name\":\"seen map\"", "\"name\":\"true obstacles\"", "\"name\":\"replans\"");
    }

    @Test
    void aPageWithoutAPlanSaysWhereAndWhy() throws IOException {
        assertThat(wend("plan @ground.yaml --goal 3,1,0 -o @plan.json --html @r.html"))
                .isOne();
        assertThat(read("r.html"))
                .contains("\"status\":\"infeasible\"", "\"reason\":\"at the goal", "trouble at (3, 1)");
        assertThat(wend("drive @ground.yaml @plan.json --html @r.html")).isOne();
        assertThat(read("r.html")).contains("\"status\":\"stopped\"", "the plan's status is infeasible");
    }

    @Test
    void aRefusedPlanIsRingedWhereItFails() throws IOException {
        Files.writeString(folder.resolve("plan.json"), """
                {"format": "wend-plan/1", "status": "solved", "trajectory": [
                  {"t": 0, "x": 1, "y": 1, "theta": 0, "v": 1, "omega": 0},
                  {"t": 3, "x": 4, "y": 1, "theta": 0, "v": 0, "omega": 0}]}
                """);
        assertThat(wend("drive @ground.yaml @plan.json --goal 4,1,0 --html @r.html"))
                .isOne();
        assertThat(read("r.html")).containsPattern("invalid at \\(2\\.[5-9]\\d*, 1\\)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan @ground.yaml", "explore @ground.yaml"})
    void aPageNeverReplacesAnInput(String command) {
        assertThat(wend(command + " --html @ground.yaml")).isEqualTo(2);
        assertThat(said.toString()).contains("is an input");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "its file names cannot hold these characters")
    void aFilesNameStaysText() throws Exception {
        Files.copy(folder.resolve("ground.yaml"), folder.resolve(NAME + ".yaml"));
        String problem = "@" + NAME + ".yaml --planner hybrid-a-star";
        assertThat(wend("plan " + problem + " --html @r.html --svg @p.svg --csv @p.csv"))
                .isZero();
        assertThat(read("r.html")).contains("onerror").doesNotContain("<img", "\1");
        assertThat(read("p.csv")).doesNotContain("onerror");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("p.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("<img src=x onerror=alert(1)>");
        assertThat(wend("bench " + problem + " --runs 1 --warmup 0 --out @bench"))
                .as("%s", said)
                .isZero();
        assertThat(read("bench/results.csv")).contains("\n\"'=1+1,<img");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mps", "lp"})
    void aProgramsNamesCannotAddToItsFile(String format) throws IOException {
        List<String> names = List.of(NAME, "</script>", "x\nENDATA\r\nEnd", "* x", "\\ x", "a: b >= 1", "'MARKER'");
        Program.Builder builder = Program.builder();
        for (String name : names) {
            Variable variable = builder.integer(name, 0, 5);
            builder.atLeast(name, Linear.of(variable), 1).addSquare(1, Linear.of(variable));
        }
        Path file = folder.resolve("model." + format);
        ProgramFiles.write(builder.build(), file);
        String text = Files.readString(file);
        assertThat(text).matches("[ -~\\n]*").doesNotContain("<img", "</script>", "=1+1", "a: b");
        assertThat(text.lines().filter(line -> line.strip().matches("(?i)ENDATA|End")))
                .hasSize(1);
        if (format.equals("mps")) {
            Program back = ProgramFiles.read(file).program();
            assertThat(back.variables()).hasSameSizeAs(names).allMatch(Variable::integer);
            assertThat(back.constraints()).hasSameSizeAs(names);
        }
    }
}
