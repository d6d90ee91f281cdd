package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.PlanOptions;
import dev.wend.planners.Wend;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplanCommandsTest {
    private static final String HALL = """
            world: {bounds: [-2, -2, 5, 2]}
            robot: {model: unicycle, footprint: {circle: {radius: 0.3}}, clearance: 0.2, speed: [0, 0.5], turn_rate: 1,
                    acceleration: 0.6, turn_acceleration: 1.5}
            start: [0, 0, 0]
            goal: [3, 0, 0]
            """;

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final Context context = new Context(new PrintWriter(out), new PrintWriter(err), false, Wend::planner);

    @BeforeEach
    void writeTheProblem() throws IOException {
        Files.writeString(folder.resolve("hall.yaml"), HALL);
    }

    private int run(String line) {
        return Main.run(
                context,
                Arrays.stream(line.split(" "))
                        .map(word -> word.replace("~", folder.toString()))
                        .toArray(String[]::new));
    }

    private String ask(String line) throws IOException {
        ByteArrayOutputStream answer = new ByteArrayOutputStream();
        String json = line.replace('\'', '"').replace("~", folder.toString().replace('\\', '/'));
        new StreamPlanner(context, "miqp", PlanOptions.defaults(), new ReserveArguments())
                .serve(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)), answer);
        return answer.toString(StandardCharsets.US_ASCII).strip().replace('"', '\'');
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0.503,0|speed of 0.503", "-0.004,0|speed of -0.004", "0.2,-1.02|turn rate of -1.02"})
    void aMeasuredStartALittleOverALimitIsClampedWithANote(String controls, String note) throws IOException {
        assertThat(run("plan ~/hall.yaml -o ~/p.json --start 0,0,0," + controls))
                .isZero();
        assertThat(err.toString()).containsOnlyOnce(note);
        assertThat(folder.resolve("p.json")).content().contains(note);
        assertThat(run("check ~/hall.yaml ~/p.json --start 0,0,0," + controls)).isZero();
        assertThat(ask("{'problem': '~/hall.yaml', 'start': [0, 0, 0, " + controls.replace(",", ", ") + "]}"))
                .contains("'status':'solved'", note);
    }

    @Test
    void thePlanAndItsSummaryLeadWithTheBound() {
        assertThat(run("plan ~/hall.yaml -o ~/p.json --html ~/p.html")).isZero();
        assertThat(err.toString())
                .containsPattern("solved: 6\\.81\\d? s; nothing can beat 6\\.81\\d? s, 0\\.\\d+%")
                .contains("program gap");
        assertThat(folder.resolve("p.json")).content().contains("\"duration_bound\": 6.813");
        assertThat(folder.resolve("p.html")).content().contains("nothing can beat 6.81");
    }

    @Test
    void theBoundOfAPlanWithAReserveHoldsForTheWholeRobot() {
        assertThat(run("plan ~/hall.yaml -o ~/p.json --reserve")).isZero();
        assertThat(folder.resolve("p.json")).content().contains("\"duration\": 8.", "\"duration_bound\": 6.813");
    }

    @ParameterizedTest
    @ValueSource(strings = {"5%", "0.05"})
    void aShareToStopWithinIsAPercentageOrAFraction(String share) throws IOException {
        assertThat(run("plan ~/hall.yaml -o ~/p.json --within " + share)).isZero();
        assertThat(folder.resolve("p.json"))
                .content()
                .contains("duration_bound")
                .doesNotContain("\"miqp\": {");
        assertThat(ask("{'problem': '~/hall.yaml', 'within': '" + share + "'}"))
                .contains("duration_bound")
                .doesNotContain("'miqp':{");
    }

    @ParameterizedTest
    @CsvSource({"5, such as 0.01 for 1%", "-1%, from 0 to below 1", "much, is not a number"})
    void anyOtherShareIsRefused(String share, String words) throws IOException {
        assertThat(run("plan ~/hall.yaml --within=" + share)).isEqualTo(2);
        assertThat(err.toString()).contains(words);
        assertThat(ask("{'problem': '~/hall.yaml', 'within': '" + share + "'}")).contains(words, "within");
    }

    @Test
    void aStartFarOverALimitOrInAProblemFileIsRefused() throws IOException {
        assertThat(run("plan ~/hall.yaml --start 0,0,0,0.6")).isEqualTo(2);
        assertThat(ask("{'problem': '~/hall.yaml', 'start': [0, 0, 0, 0.6]}")).contains("'status':'error'");
        Files.writeString(folder.resolve("hall.yaml"), HALL.replace("[0, 0, 0]", "[0, 0, 0, 0.503]"));
        assertThat(run("plan ~/hall.yaml")).isEqualTo(2);
    }

    @Test
    void thePreviousPlanComesFromAFileThatMayBeReplacedOrFromTheLine() throws IOException {
        assertThat(run("plan ~/hall.yaml -o ~/p.json")).isZero();
        String answer = ask("{'problem': '~/hall.yaml'}");
        String again = "{'problem': '~/hall.yaml', 'start': [1, 0.02, 0, 0.5], 'warm_start': 'none', 'previous': ";
        assertThat(ask(again + answer + "}")).contains("'status':'solved'").doesNotContain("not used");
        assertThat(ask(again + "'~/p.json', 'goal': [-1, 0]}")).contains("it ends 3.99 m from the goal");
        assertThat(ask(again + "{'status': 'timeout'}}")).contains("'status':'solved'", "has no trajectory");
        assertThat(ask(again + "{'status': 'solved'}}")).contains("'status':'error'", "trajectory");
        assertThat(run("plan ~/hall.yaml --goal -1,0 --previous ~/p.json -o ~/p.json"))
                .isZero();
        assertThat(folder.resolve("p.json")).content().contains("the previous plan was not used");
    }

    @Test
    void theClearanceIsLeftOnRequestAndCheckedByTheSameRule() throws IOException {
        String near = " --start 0,1.6,0";
        assertThat(run("plan ~/hall.yaml" + near)).isEqualTo(1);
        assertThat(run("plan ~/hall.yaml -o ~/p.json --leave-clearance" + near)).isZero();
        assertThat(run("check ~/hall.yaml ~/p.json --leave-clearance" + near)).isZero();
        assertThat(run("check ~/hall.yaml ~/p.json" + near)).isEqualTo(1);
        assertThat(ask("{'problem': '~/hall.yaml', 'start': [0, 1.6, 0], 'leave_clearance': true}"))
                .contains("'status':'solved'");
    }

    @Test
    void thePlanSaysWhenItWasCutShort() {
        assertThat(run("plan ~/hall.yaml --time-limit 1e-9 -o ~/p.json")).isEqualTo(1);
        assertThat(folder.resolve("p.json")).content().contains("\"cut_short\": true");
    }
}
