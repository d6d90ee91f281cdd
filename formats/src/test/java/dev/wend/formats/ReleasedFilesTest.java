package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wend.model.Plan;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files under {@code released} are examples of the first release and the plans that it wrote. Never rewrite them. */
class ReleasedFilesTest {
    private static final Path FOLDER = Path.of("src/test/resources/dev/wend/formats/released");

    private static JsonNode json(String name) throws IOException {
        return new ObjectMapper().readTree(FOLDER.resolve(name).toFile());
    }

    @ParameterizedTest
    @CsvSource({"block, omega, alpha", "parallel-parking, steering, steering_rate"})
    void aPlanOnTheGroundOpensWholeAndHolds(String name, String turn, String turnChange) throws IOException {
        Problem problem = ProblemFiles.read(FOLDER.resolve(name + ".yaml"));
        StoredPlan plan =
                PlanFiles.read(FOLDER.resolve(name + ".json"), problem.robot().drive());
        JsonNode written = json(name + ".json");
        List<Sample> samples = written.get("trajectory")
                .valueStream()
                .map(row -> new Sample(
                        row.get("t").asDouble(),
                        new Pose(
                                row.get("x").asDouble(),
                                row.get("y").asDouble(),
                                row.get("theta").asDouble()),
                        row.get("v").asDouble(),
                        row.get(turn).asDouble(),
                        row.path("a").asDouble(),
                        row.path(turnChange).asDouble()))
                .toList();
        assertThat(plan)
                .isEqualTo(new StoredPlan(
                        Plan.Status.SOLVED,
                        "",
                        OptionalDouble.of(written.get("duration").asDouble()),
                        samples));
        assertThat(plan.verify(problem)).isEqualTo(new Verdict.Valid());
    }

    private static Vector3 vector(JsonNode row, String key) {
        return Vector3.of(axis -> row.get(key).get(axis).asDouble());
    }

    @Test
    void aFlightOpensWholeAndHolds() throws IOException {
        StoredFlight plan = FlightFiles.readPlan(FOLDER.resolve("hangar.json"));
        JsonNode written = json("hangar.json");
        List<FlightSample> samples = written.get("trajectory")
                .valueStream()
                .map(row -> new FlightSample(
                        row.get("t").asDouble(),
                        vector(row, "position"),
                        vector(row, "velocity"),
                        vector(row, "acceleration"),
                        vector(row, "jerk")))
                .toList();
        assertThat(plan)
                .isEqualTo(new StoredFlight(
                        Plan.Status.SOLVED,
                        "",
                        OptionalDouble.of(written.get("duration").asDouble()),
                        samples));
        assertThat(plan.verify(FlightFiles.read(FOLDER.resolve("hangar.yaml")))).isEqualTo(new Verdict.Valid());
    }

    @Test
    void aRefusalKeepsItsReason() throws IOException {
        StoredPlan plan = PlanFiles.read(
                FOLDER.resolve("infeasible.json"),
                ProblemFiles.read(FOLDER.resolve("block.yaml")).robot().drive());
        assertThat(plan)
                .isEqualTo(new StoredPlan(
                        Plan.Status.INFEASIBLE,
                        json("infeasible.json").get("reason").asText(),
                        OptionalDouble.empty(),
                        List.of()));
    }
}
