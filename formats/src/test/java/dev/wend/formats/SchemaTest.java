package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the schema and the readers to the same keys and words. The readers' lists are taken from their messages. */
class SchemaTest {
    private static final ObjectMapper YAML = new YAMLMapper();
    private static final JsonNode SOURCE = source();
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(SOURCE);
    private static final String GROUND = """
            name: all keys
            $schema: problem.schema.json
            world:
              bounds: [0, 0, 9, 9]
              map: a.map
              resolution: 2
              unknown: free
              confine: origin
              zones: [{shape: {circle: {radius: 1}}, speed: 0.5}]
              moving: [{shape: {circle: {radius: 1}}, path: [[0, 1, 1], [1, 2, 2, 9deg]], transient: true}, {tracks: tracks.csv}]
              keepout: mask.yaml
              speed_mask: {map: mask.yaml, type: percent, base: 100, multiplier: -0.5}
              obstacles:
                - box: {center: [4, 3], size: [2, 1], angle: 20deg}
                - circle: {center: [4, 3], radius: 1e-1}
                - polygon: [[0, 0], [1, 0], [0, 1]]
                - wkt: POLYGON ((0 0, 1 0, 0 1, 0 0))
            robot: {model: unicycle, footprint: {circle: {radius: 1}}, clearance: 0.1, speed: [0, 1], acceleration: 1,
                    turn_rate: 30deg/s, turn_acceleration: 1, deceleration: 2, lateral_acceleration: 1, track: 1,
                    wheel_speed: 1}
            start: [1, 1, 0, 0, 0]
            goal: [2, 2]
            tolerance: {position: 0.1, heading: 1deg}
            objective: distance
            reverse_penalty: 1
            leave_clearance: true
            smoothness: 1
            preferred_clearance: 0.5
            aim: nearest
            via: [{at: [1, 2, 0], within: 0.1, wait: 1, window: [1, 2]}]
            via_order: any
            miqp: {dt: 1, steps: 9, modes: 9, heading_range: [-1, 1], slice: 1, resolution: 1, branches: 2}
            """;
    private static final String CAR = """
            world: {bounds: [0, 0, 9, 9]}
            robot: {model: car, footprint: {box: {size: [2, 1]}}, speed: 1, wheelbase: 1, steering: [-1, 1], steering_rate: 1,
                    trailer: {length: 2, footprint: {box: {size: [2, 1]}}, max_angle: 60deg}}
            hitch: {start: 10deg, goal: any}
            start: [1, 1, 0]
            goal: [2, 2, 90deg]
            """;
    private static final String FLIGHT = """
            world:
              bounds: [0, 0, 0, 9, 9, 9]
              confine: origin
              unknown: free
              obstacles: [{box: {center: [1, 1, 1], size: [1, 1, 1], angle: 0}}, {sphere: {center: [1, 1, 1], radius: 1}}]
            robot: {model: quadrotor, radius: 1, mass: 1, thrust: [0, 20], tilt: 30deg, speed: 1, clearance: 0, jerk: 9}
            start: [1, 1, 1]
            goal: [2, 2, 2]
            tolerance: {position: 0.1}
            objective: time
            miqp: {dt: 1, steps: 9, resolution: 1, branches: 2}
            """;

    @TempDir
    Path folder;

    private static JsonNode source() {
        try (InputStream in = ProblemFiles.class.getResourceAsStream("problem.schema.json")) {
            return new ObjectMapper().readTree(in);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    static Stream<JsonNode> samples() throws IOException {
        return Stream.of(YAML.readTree(GROUND), YAML.readTree(CAR), YAML.readTree(FLIGHT));
    }

    private static Stream<ObjectNode> mappings(JsonNode node) {
        return Stream.concat(
                node instanceof ObjectNode mapping ? Stream.of(mapping) : Stream.empty(),
                node.valueStream().flatMap(SchemaTest::mappings));
    }

    private static List<String> keys(JsonNode mapping) {
        return mapping.properties().stream().map(Map.Entry::getKey).toList();
    }

    private static List<String> declaredKeys() {
        return mappings(SOURCE)
                .filter(part -> part.has("properties"))
                .flatMap(part -> keys(part.get("properties")).stream())
                .distinct()
                .toList();
    }

    /** Returns the reader's complaint, or empty text. */
    private String refusal(JsonNode problem) throws IOException {
        Files.writeString(folder.resolve("a.map"), "height 1\nwidth 1\nmap\n.\n");
        Files.writeString(folder.resolve("tracks.csv"), "a,0,1,1\n");
        Files.writeString(folder.resolve("mask.pgm"), "P2 1 1 255 0\n");
        Files.writeString(
                folder.resolve("mask.yaml"),
                "{image: mask.pgm, resolution: 1, origin: [5, 5, 0], negate: 0, occupied_thresh: 0.65, free_thresh: 0.1}");
        Path file = Files.writeString(folder.resolve("p.json"), problem.toString());
        try {
            assertThat(FlightFiles.isFlight(file) ? FlightFiles.read(file) : ProblemFiles.read(file))
                    .isNotNull();
            return "";
        } catch (FormatException fault) {
            return fault.getMessage();
        }
    }

    @Test
    void everyExampleIsValid() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("..", "examples"))) {
            int problems = 0;
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".yaml")).toList()) {
                JsonNode document = YAML.readTree(file.toFile());
                if (document.has("world")) {
                    assertThat(SCHEMA.validate(document)).as("%s", file).isEmpty();
                    problems++;
                }
            }
            assertThat(problems).isGreaterThan(10);
        }
    }

    @Test
    void theSamplesUseEveryKey() throws IOException {
        assertThat(samples().flatMap(SchemaTest::mappings).flatMap(mapping -> keys(mapping).stream()))
                .containsAll(declaredKeys());
    }

    @ParameterizedTest
    @MethodSource("samples")
    void bothKnowTheSameKeysInEveryPlace(JsonNode sample) throws IOException {
        assertThat(refusal(sample)).isEmpty();
        assertThat(SCHEMA.validate(sample)).isEmpty();
        for (ObjectNode mapping : mappings(sample).toList()) {
            ObjectNode original = mapping.deepCopy();
            mapping.put("stray", 1);
            String[] read =
                    refusal(sample).replaceFirst(".*\\(of (.*)\\)", "$1").split(", ", -1);
            List<String> known = new ArrayList<>(declaredKeys());
            known.add("stray");
            known.forEach(key -> mapping.putIfAbsent(key, mapping.nullNode()));
            SCHEMA.validate(sample).stream()
                    .filter(error -> error.getKeyword().equals("additionalProperties"))
                    .forEach(error -> known.remove(error.getProperty()));
            assertThat(known).as("%s", original).containsExactlyInAnyOrder(read);
            mapping.retain(keys(original));
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void bothNeedTheSameKeysAndTakeTheSameWords(JsonNode sample) throws IOException {
        List<String> words = mappings(SOURCE)
                .flatMap(part -> part.path("enum").valueStream())
                .map(JsonNode::asText)
                .toList();
        for (ObjectNode mapping : mappings(sample).toList()) {
            for (String key : keys(mapping)) {
                JsonNode value = mapping.remove(key);
                assertAgreement(sample);
                if (value.isTextual() && words.contains(value.asText())) {
                    mapping.put(key, "stray");
                    String[] read =
                            refusal(sample).replaceFirst(".*choose one of ", "").split(", ", -1);
                    for (String word : Stream.concat(words.stream(), Stream.of(read))
                            .distinct()
                            .toList()) {
                        mapping.put(key, word);
                        assertAgreement(sample);
                    }
                }
                mapping.set(key, value);
            }
        }
    }

    private void assertAgreement(JsonNode problem) throws IOException {
        assertThat(SCHEMA.validate(problem).isEmpty())
                .as("%s", problem)
                .isEqualTo(refusal(problem).isEmpty());
    }
}
