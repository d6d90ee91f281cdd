package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.formats.ProblemFiles;
import dev.wend.model.Plan;
import dev.wend.planners.Wend;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriveCommandTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("p.yaml"), """
                world: {bounds: [0, 0, 6, 4], obstacles: [{box: {center: [3, 1], size: [1, 2]}}]}
                robot: {model: unicycle, footprint: {box: {size: [0.4, 0.2]}}, speed: 1, turn_rate: 1}
                start: [1, 1, 0]
                goal: [2, 1, 0]
                """);
        Files.writeString(folder.resolve("plan.json"), """
                {"format": "wend-plan/1", "status": "solved", "trajectory": [
                  {"t": 0, "x": 1, "y": 1, "theta": 0, "v": 0.5, "omega": 0},
                  {"t": 2, "x": 2, "y": 1, "theta": 0, "v": 0, "omega": 0}]}
                """);
    }

    /** A word that begins with @ is a file in the test's folder. */
    private int wend(String line) {
        return Main.run(
                new Context(new PrintWriter(out), new PrintWriter(err), false, Wend::planner),
                Stream.of(line.split(" +", -1))
                        .map(word -> word.startsWith("@")
                                ? folder.resolve(word.substring(1)).toString()
                                : word)
                        .toArray(String[]::new));
    }

    @Test
    void writesTheRunAsJsonAndCsv() throws IOException {
        assertThat(wend("drive @p.yaml @plan.json -o @run.json --csv @run.csv")).isZero();
        String json = Files.readString(folder.resolve("run.json"));
        assertThat(json).contains("\"status\": \"arrived\"", "\"max_position_error\": ", "\"v\": 0.5, \"omega\": 0.0");
        try (com.fasterxml.jackson.core.JsonParser parser =
                new com.fasterxml.jackson.core.JsonFactory().createParser(json)) {
            parser.nextToken();
            assertThat(parser.skipChildren().nextToken()).isNull();
        }
        List<String> rows = Files.readAllLines(folder.resolve("run.csv"));
        assertThat(rows.get(0)).isEqualTo("t,ref_x,ref_y,ref_theta,x,y,theta,v,omega,position_error,heading_error");
        assertThat(rows)
                .hasSize(1
                        + (int) json.lines()
                                .filter(line -> line.contains("\"t\""))
                                .count());
        assertThat(out.toString()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --tracker busch --tune 20       | 0 | arrived
            --tracker stanley --gains 2     | 0 | arrived
            --goal 2,2                      | 1 | invalid_plan
            --slip 0.9 --max-error 0.1      | 1 | tracking_error
            --slip -0.9 --delay 2 --max-error 9,9 | 1 | collision
            """)
    void namesTheCause(String options, int code, String cause) {
        assertThat(wend("drive @p.yaml @plan.json " + options))
                .as(err.toString())
                .isEqualTo(code);
        assertThat(out.toString()).contains("\"cause\": \"" + cause + "\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --driver ros --stamped                             | "twist":{"linear":{"x":0.5, | "linear":{"x":0.0,
            --driver serial --wheels 0.05,0.3,1500             | m 80 80                     | m 0 0
            --driver rcp --wheels 0.05,0.3,1500 --full-speed 2 | pwm 250 250: 7e 04 62       | pwm 0 0
            """)
    void aDryRunShowsTheMessagesAndEndsOnZero(String options, String moving, String last) {
        assertThat(wend("drive @p.yaml @plan.json --dry-run " + options))
                .as(err.toString())
                .isZero();
        List<String> lines = out.toString().lines().toList();
        assertThat(lines.get(lines.size() / 2).replaceAll("0\\.(?:49999|50000)\\d+", "0.5"))
                .contains(moving);
        assertThat(lines.get(lines.size() - 1)).contains(last);
        assertThat(err.toString()).contains("nothing was sent");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --driver ros --move                               | no default address
            --driver serial --move --wheels 0.05,0.3,1500     | no default port
            --driver serial --port @tty --wheels 0.05,0.3,1500 | add --move
            --driver ros --dry-run --address robot.invalid    | ws://HOST:9090
            --driver rcp --dry-run --wheels 0.05,0.3,1500     | --full-speed
            --driver rcp --dry-run --wheels 0.05,0.3          | RADIUS,TRACK,TICKS
            --driver ros --dry-run --move                     | contradict
            --driver ros --dry-run --slip 0.1                 | for --driver sim
            --port @tty                                       | serial or rcp
            --driver tank                                     | choose one of
            --slip 10                                         | such as 0.1
            --tracker busch --gains 1,1,2                     | from 0 to 1
            --tune 5                                          | --tracker busch
            --max-error -1                                    | 0 or more
            -o @plan.json                                     | plan.json
            """)
    void refusesBadUsage(String options, String words) {
        assertThat(wend("drive @p.yaml @plan.json " + options)).isEqualTo(2);
        assertThat(err.toString()).contains(words);
    }

    @Test
    void aPlanWithAReserveSolvesTheGivenProblemAndSurvivesSlip() throws IOException {
        assertThat(wend("plan @p.yaml --goal 5,1,0 --planner hybrid-a-star --time-limit 600 --reserve -o @plan.json"))
                .isZero();
        assertThat(Files.readString(folder.resolve("plan.json")))
                .contains("25% of the limits and 0.05 m", "\"v\": 0.75");
        assertThat(wend("check @p.yaml @plan.json --goal 5,1,0")).isZero();
        assertThat(wend("drive @p.yaml @plan.json --goal 5,1,0 --slip 0.1 --lag 0.1 --noise 0.01"))
                .as(err.toString())
                .isZero();
    }

    @Test
    void whatIsInfeasibleWithAReserveIsOnlyNotFound() {
        ReserveArguments arguments = new ReserveArguments();
        new picocli.CommandLine(arguments).parseArgs("--reserve");
        Plan.Report report = new Plan.Report("any", 0, Optional.empty(), List.of(), List.of());
        Plan plan = arguments.plan(
                ProblemFiles.read(folder.resolve("p.yaml")),
                modest ->
                        new Plan.Unsolved(Plan.Status.INFEASIBLE, "the door is too narrow", Optional.empty(), report));
        assertThat(plan.status()).isEqualTo(Plan.Status.NOT_FOUND);
    }
}
