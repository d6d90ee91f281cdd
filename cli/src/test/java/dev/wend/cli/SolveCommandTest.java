package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.planners.Wend;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
    /** Maximises 1 + 5n − n² over the integers up to 2, which gives 7. */
    private static final String MODEL =
            "OBJSENSE MAX\nROWS\n N z\n L c\nCOLUMNS\n n z 5 c 1\nRHS\n R z -1 c 2.5\nBOUNDS\n UI B n 9\nQUADOBJ\n n n -2\nENDATA\n";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String... args) {
        return Main.run(new Context(new PrintWriter(out), new PrintWriter(err), false, Wend::planner), args);
    }

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("model.mps"), text).toString();
    }

    @Test
    void writesAResultInTheFilesSenseThatServesAsAHint() throws IOException {
        Path result = folder.resolve("result.json");
        assertThat(run("solve", file(MODEL), "-o", result.toString(), "--gap", "0.01", "--time-limit", "600"))
                .isZero();
        assertThat(out.toString()).isEmpty();
        assertThat(Files.readString(result))
                .contains("\"status\" : \"optimal\"", "\"objective\" : 7.0", "\"bound\" : 7.0", "\"n\" : 2.0");
        assertThat(run("solve", file(MODEL), "--solver", "wend", "--hint", result.toString()))
                .isZero();
        assertThat(out.toString()).contains("\"objective\" : 7.0");
    }

    @Test
    void exitsWithOneWithoutASolution() throws IOException {
        assertThat(run("solve", file(MODEL.replace("2.5", "-1")))).isEqualTo(1);
        assertThat(out.toString())
                .contains("\"infeasible\"", "\"objective\" : null")
                .doesNotContain("\"values\"");
        assertThat(err.toString()).contains("constraint c cannot be met");
    }

    @Test
    void exitsWithTwoOnBadInput() throws IOException {
        assertThat(run("solve", file(MODEL.replace("-2", "2")))).isEqualTo(2);
        assertThat(run("solve", file(MODEL), "--solver", "abacus")).isEqualTo(2);
        assertThat(run("solve", file(MODEL), "--gap", "7")).isEqualTo(2);
        assertThat(run("solve", file(MODEL), "-o", file(MODEL))).isEqualTo(2);
        assertThat(err.toString())
                .contains(
                        "model.mps:12:", "not convex in variable n", "choose from auto", "the gap is 7", "is an input");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void listsTheBackends() {
        assertThat(run("solvers")).isZero();
        assertThat(out.toString()).containsPattern("(?m)^wend +available").contains("scip", "highs", "cbc", "ojalgo");
    }
}
