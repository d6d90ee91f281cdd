package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.planners.Wend;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
    private static final String PROBLEM = """
            world: {bounds: [0, 0, 9, 9], confine: origin}
            robot: {model: unicycle, footprint: {box: {size: [0.6, 0.4]}}, speed: 1, turn_rate: 0.6}
            start: [2, 2, 0]
            goal: [4, 3, 0.7]
            miqp: {dt: 1, steps: 4, modes: 9, heading_range: [-3, 3]}
            """;

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private int run(String line) {
        String[] args = Stream.of(line.split(" ", -1))
                .map(word ->
                        word.matches("\\w+\\.[a-z]+") ? folder.resolve(word).toString() : word)
                .toArray(String[]::new);
        return Main.run(
                new Context(new PrintWriter(new StringWriter()), new PrintWriter(err), false, Wend::planner), args);
    }

    private double objective(String file) throws IOException {
        return Double.parseDouble(
                Files.readString(folder.resolve(file)).replaceFirst("(?s).*?\"objective\" ?: ([^,]+),.*", "$1"));
    }

    @Test
    void anotherSolversAnswerComesBackAsAVerifiedPlan() throws IOException {
        Files.writeString(folder.resolve("p.yaml"), PROBLEM);
        assertThat(run("plan p.yaml -o own.json --time-limit 600")).isZero();
        assertRoundTrip("--presolve", "tight");
        assertRoundTrip("--seed=0", "tight");
        assertRoundTrip("--seed=0", "big-m");
    }

    private void assertRoundTrip(String option, String form) throws IOException {
        assertThat(run("export p.yaml -o m.mps --formulation " + form + " " + option))
                .isZero();
        assertThat(run("solve m.mps --solver wend --time-limit 600 -o r.json")).isZero();
        assertThat(run("plan p.yaml --solution r.json -o back.json --time-limit 600 --formulation " + form))
                .isZero();
        assertThat(run("check p.yaml back.json")).isZero();
        assertThat(objective("back.json")).isCloseTo(objective("own.json"), withinPercentage(0.02));
        assertThat(Files.readString(folder.resolve("back.json"))).contains("\"external\"", "\"feasible\"");
    }

    @Test
    void aSolutionOfAnotherProgramIsRefusedByAConstraintsName() throws IOException {
        Files.writeString(folder.resolve("p.yaml"), PROBLEM);
        Files.writeString(folder.resolve("s.sol"), "x_0 2\ny_0 2\n");
        assertThat(run("plan p.yaml --solution s.sol")).isEqualTo(2);
        assertThat(err.toString()).contains("s.sol", "the values break");
    }

    /** Both files are as the first release wrote them; its program had other steps and cells. */
    @Test
    void aSolutionOfAnEarlierVersionsProgramStillGivesAPlanUnlessItIsDamaged() throws IOException {
        Path released = Path.of("src/test/resources/dev/wend/cli/released");
        Files.copy(released.resolve("post.yaml"), folder.resolve("p.yaml"));
        String solution = Files.readString(released.resolve("post-result.json"));
        Files.writeString(folder.resolve("r.json"), solution);
        assertThat(run("plan p.yaml --solution r.json -o back.json --time-limit 600"))
                .isZero();
        assertThat(run("check p.yaml back.json")).isZero();
        assertThat(Files.readString(folder.resolve("back.json")))
                .contains("another program")
                .doesNotContain("objective");
        for (String name : List.of("x_0", "y_3", "theta_2", "v_4", "omega_1")) {
            Files.writeString(
                    folder.resolve("r.json"), solution.replaceFirst("(\"" + name + "\" ?: ?)[^,]+", "$10.77"));
            assertThat(run("plan p.yaml --solution r.json --time-limit 600"))
                    .as(name)
                    .isEqualTo(2);
        }
    }

    @Test
    void withoutAProgramNothingIsWritten() throws IOException {
        Files.writeString(folder.resolve("p.yaml"), PROBLEM.replace("[4, 3,", "[14, 3,"));
        assertThat(run("export p.yaml -o m.mps")).isEqualTo(1);
        assertThat(err.toString()).contains("at the goal (14, 3)");
        assertThat(folder.resolve("m.mps")).doesNotExist();
    }
}
