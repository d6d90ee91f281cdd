package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.model.Plan;
import dev.wend.model.Range;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlightFilesTest {
    private static final String PROBLEM = """
            world:
              bounds: [0, 0, 0, 9, 8, 7]
              obstacles:
                - box: {center: [4, 3, 2], size: [2, 1, 4]}
                - sphere: {center: [7, 7, 5], radius: 0.5}
            robot: {model: quadrotor, radius: 0.3, mass: 2, thrust: [1, 30], tilt: 30deg, speed: 4, jerk: 20}
            start: [1, 1, 1]
            goal: [8, 2, 3]
            tolerance: {position: 0.05}
            miqp: {steps: 30}
            """;
    private static final String VOXELS = "voxel 4 3 2\n0 0 0\n1 0 0\n3 2 1\n";

    /**
     * The root's last child, then its first thirteen times over, lead to the cube of four voxels a side at the origin. Of
     * its children the first is inner, the second occupied and the third free; of the first's, one is occupied.
     */
    private static final String TREE =
            "# Octomap OcTree binary file\n# a comment\nid OcTree\nsize 26\nres 0.5\ndata\n\0\300" + "\3\0".repeat(13)
                    + "\33\0" + "\125\145";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text, StandardCharsets.ISO_8859_1);
    }

    private static Airspace map(Path file, MapFiles.Unknown unknown) {
        return FlightFiles.readMap(file, OptionalDouble.empty(), unknown);
    }

    private static Solid.Box box(double... v) {
        return new Solid.Box(new Vector3(v[0], v[1], v[2]), new Vector3(v[3], v[4], v[5]));
    }

    @Test
    void readsAProblem() throws IOException {
        Path file = file("p.yaml", PROBLEM);
        FlightProblem problem = FlightFiles.read(file);
        assertThat(FlightFiles.isFlight(file)).isTrue();
        assertThat(FlightFiles.isFlight(file("q.yaml", ProblemFilesTest.CLEAN))).isFalse();
        assertThat(problem.airspace())
                .isEqualTo(Airspace.of(
                        box(0, 0, 0, 9, 8, 7),
                        List.of(box(3, 2.5, 0, 5, 3.5, 4), new Solid.Sphere(new Vector3(7, 7, 5), 0.5))));
        assertThat(problem.robot())
                .isEqualTo(Quadrotor.of(0.3, 2, new Range(1, 30), Math.toRadians(30), 4)
                        .withJerk(20));
        assertThat(problem.goal()).isEqualTo(new Vector3(8, 2, 3));
        assertThat(problem.tolerance()).isEqualTo(0.05);
        assertThat(problem.program().steps()).hasValue(30);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0, 0, 0, 9, 8, 7 | 0, 0, 9, 8   | :2:11: world.bounds: the list has 4 values
            [1, 30]          | [1, 3]       | robot: hovering takes a thrust of 19.62 N
            30deg            | 30           | the tilt is 30 rad
            quadrotor        | quadroter    | 'quadroter' is not supported
            sphere           | circle       | :5:7: world.obstacles[1]: unknown key 'circle'
            [2, 1, 4]        | [2, 1, 4], angle: 1 | lies along the axes
            [1, 1, 1]        | [1, 1, 1e9]  | :7:8: start: the point is at
            steps: 30        | modes: 30    | unknown key 'modes'
            0.05             | -1           | tolerance: the position tolerance is -1
            """)
    void namesThePlaceOfAFault(String good, String bad, String message) throws IOException {
        Path file = file("p.yaml", PROBLEM.replace(good, bad));
        assertThat(FlightFiles.isFlight(file)).isTrue();
        assertThatThrownBy(() -> FlightFiles.read(file))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsAVoxelListHoweverItWasSaved() throws IOException {
        Airspace expected = Airspace.of(box(0, 0, 0, 4, 3, 2), List.of(box(0, 0, 0, 2, 1, 1), box(3, 2, 1, 4, 3, 2)));
        assertThat(map(file("a.3dmap", VOXELS), MapFiles.Unknown.FREE)).isEqualTo(expected);
        Path windows = Files.writeString(
                folder.resolve("b.3DMAP"), VOXELS.replace("\n", " \r\n\r\n"), StandardCharsets.UTF_16);
        assertThat(map(windows, MapFiles.Unknown.FREE)).isEqualTo(expected);
        Path problem = file("p.yaml", PROBLEM.replace("bounds: [0, 0, 0, 9, 8, 7]", "map: a.3dmap\n  resolution: 2"));
        assertThat(FlightFiles.read(problem).airspace().obstacles()).hasSize(4).contains(box(6, 4, 2, 8, 6, 4));
        Path wrong = file("c.3dmap", VOXELS + "4 0 0");
        assertThatThrownBy(() -> map(wrong, MapFiles.Unknown.FREE))
                .hasMessageContaining("c.3dmap:5:1: the voxel '4 0 0' lies outside");
    }

    @Test
    void readsAnOctoMap() throws IOException {
        Path file = file("a.bt", TREE);
        Solid.Box leaf = box(0, 0.5, 0.5, 0.5, 1, 1);
        assertThat(map(file, MapFiles.Unknown.FREE))
                .isEqualTo(Airspace.of(box(0, 0, 0, 2, 2, 1), List.of(leaf, box(1, 0, 0, 2, 1, 1))));
        assertThat(map(file, MapFiles.Unknown.BLOCKED).obstacles()).containsExactly(leaf, box(1, 0, 0, 2, 2, 1));
        Path cut = file("b.bt", TREE.substring(0, TREE.length() - 1));
        assertThatThrownBy(() -> map(cut, MapFiles.Unknown.FREE))
                .hasMessageContaining("at byte", "ends inside the tree");
        Path deep = file("c.bt", TREE.replace("\125\145", "\3\0"));
        assertThatThrownBy(() -> map(deep, MapFiles.Unknown.FREE)).hasMessageContaining("deeper than 16");
    }

    @Test
    void aPlanReadsBackExactly() {
        FlightSample first = new FlightSample(
                0, new Vector3(1, 1, 1), Vector3.ZERO, new Vector3(0.1, 0, 1 / 3.0), new Vector3(-0.1, 0, -1 / 3.0));
        FlightTrajectory flight = new FlightTrajectory(List.of(first, first.after(2)));
        Plan.Report report = new Plan.Report("prm", 1, Optional.empty(), List.of(), List.of());
        FlightPlan plan = new FlightPlan.Solved(flight, "prm", 0.5, report, List.of());
        FlightFiles.write(plan, folder.resolve("plan.json"));
        StoredFlight stored = FlightFiles.readPlan(folder.resolve("plan.json"));
        assertThat(stored.samples()).isEqualTo(flight.samples());
        assertThat(FlightFiles.toJson(plan))
                .contains("\n    {\"t\": 0.0, \"position\": [1.0, 1.0, 1.0], \"velocity\": [");
        FlightProblem problem = FlightProblem.of(
                Airspace.of(box(0, 0, 0, 3, 3, 3), List.of()),
                Quadrotor.of(0.3, 1, new Range(0, 20), 1, 1),
                first.position(),
                flight.end().position());
        assertThat(stored.verify(problem).isValid()).isTrue();
        assertThat(new StoredFlight(stored.status(), "", OptionalDouble.of(1), stored.samples())
                        .verify(problem)
                        .isValid())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"p.yaml", "a.3dmap", "a.bt"})
    void readsOrRefusesADamagedFile(String name) throws IOException {
        Random random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 2 * FuzzTest.TRIALS; trial++) {
            Path file = file(
                    name,
                    FuzzTest.damaged(name.equals("p.yaml") ? PROBLEM : name.equals("a.bt") ? TREE : VOXELS, random));
            try {
                assertThat(
                                name.equals("p.yaml")
                                        ? FlightFiles.read(file).airspace()
                                        : map(file, MapFiles.Unknown.BLOCKED))
                        .isNotNull();
            } catch (FormatException refusal) {
                assertThat(refusal).hasMessageStartingWith(file.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 2 * FuzzTest.TRIALS - 1);
    }
}
