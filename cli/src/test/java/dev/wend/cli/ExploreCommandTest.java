package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.formats.MapFiles;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Pose;
import dev.wend.planners.Wend;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExploreCommandTest {
    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("p.yaml"), """
                world: {bounds: [-1, 0, 6, 4], obstacles: [{box: {center: [3, 1], size: [1, 2]}}]}
                robot: {model: unicycle, footprint: {box: {size: [0.5, 0.4]}}, speed: 2, turn_rate: 3}
                start: [0.5, 1, 0]
                goal: [4.5, 1]
                """);
    }

    private int explore(String options) {
        PrintWriter writer = new PrintWriter(said);
        return Main.run(
                new Context(writer, writer, false, Wend::planner),
                Stream.of(("explore @p.yaml " + options).split(" ", -1))
                        .map(word -> word.startsWith("@")
                                ? folder.resolve(word.substring(1)).toString()
                                : word)
                        .toArray(String[]::new));
    }

    @Test
    void writesTheRunAndAMapThatReadsBack() throws IOException {
        assertThat(explore("--driver sim --range 1.5 -o @run.json --save-map @it's.yaml"))
                .isZero();
        assertThat(Files.readString(folder.resolve("run.json")))
                .contains("\"status\": \"arrived\"", "\"max_replan_seconds\": ")
                .containsPattern("\"replans\": [1-9]");
        OccupancyGrid known = MapFiles.read(folder.resolve("it's.yaml"));
        OccupancyGrid hit = MapFiles.read(
                folder.resolve("it's.yaml"), OptionalDouble.empty(), MapFiles.Unknown.FREE, warning -> {});
        assertThat(known.origin()).isEqualTo(new Pose(-1, 0, 0));
        assertThat(known.resolution()).isEqualTo(0.05);
        assertThat(known.isBlocked(30, 20)).as("the start").isFalse();
        assertThat(hit.isBlocked(70, 20)).as("the box's face").isTrue();
        assertThat(known.isBlocked(80, 20) && !hit.isBlocked(80, 20))
                .as("its inside is unknown")
                .isTrue();
    }

    @Test
    void exitsWithOneAndAReasonIfTheGoalIsBlocked() {
        assertThat(explore("--goal 2.5,1 --range 2.5 --cell 0.1")).isOne();
        assertThat(said.toString()).contains("\"status\": \"stopped\"", "no route to the goal");
    }

    @ParameterizedTest
    @CsvSource({
        "--range 0,range",
        "--range NaN,range",
        "--range 0.2,does not see",
        "--cell 1e-4,larger cells",
        "--margin -1,margin",
        "--planner rrt,no replanner",
        "--reserve 1,share",
        "--driver serial,no lidar",
        "--driver ros,--address",
        "--scan-topic /s,--driver ros",
        "--tune 5,--gains",
        "--save-map @p.yaml,is an input"
    })
    void refusesBadUsage(String options, String words) {
        assertThat(explore(options)).isEqualTo(2);
        assertThat(said.toString()).contains(words);
    }
}
