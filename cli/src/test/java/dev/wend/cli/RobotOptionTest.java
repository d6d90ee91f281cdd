package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Drive;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nav2's parameters in several files, with a reverse penalty, on the command line and in a stream. */
class RobotOptionTest {
    private static final String PROBLEM = """
            world: {bounds: [-15, -5, 15, 5]}
            robot: {model: unicycle, footprint: {circle: {radius: 0.1}}, speed: 1, turn_rate: 1}
            start: [0, 0, 0]
            goal: [-14, 0, 0]
            """;

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();
    private final List<Problem> problems = new ArrayList<>();
    private final Context context =
            new Context(new PrintWriter(new StringWriter()), new PrintWriter(err), false, Recorder::new);

    private final class Recorder implements Planner {
        private final String name;

        Recorder(String name) {
            this.name = name;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Plan plan(Problem problem, PlanOptions options) {
            problems.add(problem);
            return new Plan.Unsolved(
                    Plan.Status.NOT_FOUND,
                    "not tried",
                    Optional.empty(),
                    new Plan.Report(name, 0, Optional.empty(), List.of(), List.of()));
        }
    }

    @BeforeEach
    void writeInputs() throws IOException {
        Files.writeString(folder.resolve("hall.yaml"), PROBLEM);
        Files.writeString(folder.resolve("free.yaml"), PROBLEM + "reverse_penalty: 0");
        Files.writeString(folder.resolve("bay.csv"), "0,0,0,5,0,0,0");
        Files.writeString(folder.resolve("room.map"), "type octile\nheight 1\nwidth 2\nmap\n..\n");
        Files.writeString(folder.resolve("a.yaml"), """
                global_costmap: {global_costmap: {ros__parameters: {robot_radius: 0.3}}}
                controller_server:
                  ros__parameters:
                    FollowPath: {plugin: a::RegulatedPurePursuitController, allow_reversing: true}
                """);
        Files.writeString(folder.resolve("b.yaml"), """
                planner_server:
                  ros__parameters:
                    GridBased: {plugin: a::SmacPlannerHybrid, motion_model_for_search: REEDS_SHEPP, reverse_penalty: 100}
                """);
    }

    /** Runs a command line in which {@code ~/} stands for the test's folder. */
    private int wend(String line) {
        return Main.run(
                context,
                Arrays.stream(line.split(" ", -1))
                        .map(word -> word.replace("~/", folder + "/"))
                        .toArray(String[]::new));
    }

    /** Serves a line in which ' stands for ", and ~ for the test's folder. */
    private String answer(String line) throws IOException {
        String json = line.replace('\'', '"').replace("~", folder.toString().replace('\\', '/'));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new StreamPlanner(context, "usual", PlanOptions.defaults(), new ReserveArguments())
                .serve(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)), out);
        return out.toString(StandardCharsets.UTF_8);
    }

    private void assertPlannedForTheCar(double penalty) {
        assertThat(problems).as(err.toString()).hasSize(1);
        assertThat(problems.get(0).robot().drive()).isInstanceOf(Drive.Car.class);
        assertThat(problems.get(0).robot().speed()).isEqualTo(Range.symmetric(0.5));
        assertThat(problems.get(0).objective().reversePenalty()).isEqualTo(penalty);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~/hall.yaml                                      | 99
            ~/bay.csv                                        | 99
            ~/room.map --start 0.5,0.5,0 --goal 1.5,0.5      | 99
            ~/free.yaml                                      | 0
            ~/hall.yaml --reverse-penalty 3                  | 3
            """)
    void usesSmacsPenaltyUnlessAnotherIsGiven(String problem, double penalty) {
        wend("plan " + problem + " --robot ~/a.yaml --robot ~/b.yaml");
        assertPlannedForTheCar(penalty);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'problem': '~/hall.yaml'                                               | 99
            'world': {'bounds': [0, 0, 9, 9]}, 'start': [1, 1, 0], 'goal': [5, 5]  | 99
            'problem': '~/free.yaml'                                               | 0
            'problem': '~/hall.yaml', 'reverse_penalty': 3                         | 3
            """)
    void aStreamTakesAListOfFiles(String problem, double penalty) throws IOException {
        assertThat(answer("{" + problem + ", 'robot': ['~/a.yaml', '~/b.yaml']}"))
                .contains("is read as a car");
        assertPlannedForTheCar(penalty);
    }

    @Test
    void refusesFilesThatCannotBeJoined() throws IOException {
        assertThat(answer("{'problem': '~/hall.yaml', 'robot': []}")).contains("robot: the list is empty");
        assertThat(wend("plan ~/hall.yaml --robot ~/a.yaml --robot ~/free.yaml"))
                .isEqualTo(2);
        assertThat(wend("plan ../examples/flight/hangar.yaml --robot ~/a.yaml --robot ~/b.yaml"))
                .isEqualTo(2);
        assertThat(err.toString())
                .contains("free.yaml: this file has no 'ros__parameters'", "b.yaml: a quadrotor is read from one file");
    }
}
