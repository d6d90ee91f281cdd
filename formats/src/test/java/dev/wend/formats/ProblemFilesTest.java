package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramOptions;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFilesTest {
    static final String CLEAN = """
            world:
              bounds: [0, 0, 16, 12]
              obstacles:
                - circle: {center: [8, 3], radius: 0.5}
            robot:
              model: unicycle
              footprint:
                box: {size: [0.5, 0.25]}
              speed: 0.5
              turn_rate: 1.5707963267948966
            start: [1, 1, 0]
            goal: [14, 10, 1.5707963267948966]
            tolerance: {position: 0.001}
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Problem read(String name, String text) throws IOException {
        return ProblemFiles.read(Files.writeString(folder.resolve(name), text), warnings::add);
    }

    private Problem read(String text) throws IOException {
        return read("p.yaml", text);
    }

    static void assertSame(Problem actual, Problem expected) {
        assertThat(actual).usingRecursiveComparison().isEqualTo(expected);
    }

    @Test
    void readsAUnicycleWithTheDefaults() throws IOException {
        assertSame(
                read(CLEAN),
                Problem.of(
                                World.of(new Bounds(0, 0, 16, 12), Shape.circle(8, 3, 0.5)),
                                Robot.unicycle(Shape.box(0.5, 0.25), 0.5, Math.PI / 2),
                                new Pose(1, 1, 0),
                                new Pose(14, 10, Math.PI / 2))
                        .withTolerance(new Tolerance(0.001, 0.01)));
        assertThat(warnings).isEmpty();
    }

    @Test
    void readsEveryKeyOfACar() throws IOException {
        Problem problem = read("""
                world:
                  bounds: [-1, -2, 30, 40]
                  confine: origin
                  obstacles:
                    - box: {center: [4, 3], size: [2, 1], angle: 0.3}
                    - polygon: [[1, 8], [2, 10], [2, 10], [3, 8], [1, 8]]
                    - wkt: "MULTIPOLYGON (((10 10, 20 10, 20 20, 10 20, 10 10), (12 12, 13 12, 13 13, 12 12)), ((0 0, 1 0, 0 1, 0 0)))"
                robot:
                  model: car
                  footprint: {circle: {center: [1, 0], radius: 2}}
                  clearance: 0.1
                  speed: [-1, 3]
                  acceleration: 0.8
                  wheelbase: 2.5
                  steering: [-0.5, 0.6]
                  steering_rate: 0.4
                start: [1, 2, 3, 1.5, -0.25]
                goal: [25, 30]
                tolerance: {position: 0.2, heading: 0.3}
                objective: distance
                reverse_penalty: 2
                smoothness: 0.5
                miqp: {dt: 0.75, steps: 30, modes: 21, heading_range: [-3, 2], slice: 0.4, resolution: 0.25, branches: 8}
                """);
        assertThat(problem.robot())
                .isEqualTo(new Robot(
                        Shape.circle(1, 0, 2),
                        0.1,
                        new Range(-1, 3),
                        0.8,
                        new Drive.Car(2.5, new Range(-0.5, 0.6), 0.4)));
        assertThat(problem.start()).isEqualTo(new Start(new Pose(1, 2, 3), 1.5, OptionalDouble.of(-0.25)));
        assertThat(problem.goal()).isEqualTo(Goal.at(25, 30));
        assertThat(problem.tolerance()).isEqualTo(new Tolerance(0.2, 0.3));
        assertThat(problem.objective()).isEqualTo(new Objective(Objective.Kind.DISTANCE, 2, 0.5));
        assertThat(problem.program())
                .isEqualTo(new ProgramOptions(
                        OptionalDouble.of(0.75),
                        OptionalInt.of(30),
                        OptionalInt.of(21),
                        Optional.of(new Range(-3, 2)),
                        OptionalDouble.of(0.4),
                        OptionalDouble.of(0.25),
                        OptionalInt.of(8)));
        assertThat(problem.world().confine()).isEqualTo(World.Confine.ORIGIN);
        List<Shape> obstacles = problem.world().obstacles();
        assertThat(obstacles).hasSize(4).startsWith(Shape.box(new Point(4, 3), 2, 1, 0.3));
        assertThat(((Shape.Polygon) obstacles.get(1)).shell()).hasSize(3);
        assertThat(((Shape.Polygon) obstacles.get(2)).holes())
                .containsExactly(List.of(new Point(12, 12), new Point(13, 12), new Point(13, 13)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"p.json", "p.JSON", "p.txt"})
    void readsJsonIndentedWithTabs(String name) throws IOException {
        String json = """
                {
                \t"world": {"bounds": [0,0,16,12], "obstacles": [{"circle": {"center": [8,3], "radius": 5E-1}}]},
                \t"robot": {"model": "unicycle", "footprint": {"box": {"size": [0.5, 0.25]}}, "speed": 0.5,
                \t\t"turn_rate": "90deg", "acceleration": null},
                \t"start": [1,1,0], "goal": [14, 10, 1.5707963267948966], "tolerance": {"position": 1e-3}
                }""";
        assertSame(read(name, json), read(CLEAN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void readsEveryEncodingAndLineEnd(String encoding) throws IOException {
        for (String mark : encoding.startsWith("UTF") ? List.of("", Character.toString(0xFEFF)) : List.of("")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                String text = mark + ("# Café\n" + CLEAN.replace("1.5707963267948966]", "90°]")).replace("\n", end);
                assertSame(
                        ProblemFiles.read(Files.write(folder.resolve("saved so.yaml"), text.getBytes(encoding))),
                        read(CLEAN));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            world:                        | WORLD:
            model: unicycle               | Model: UniCycle
            0.001                         | 1e-3
            radius: 0.5                   | radius: "+.5"
            1.5707963267948966]           | 90 deg]
            1.5707963267948966]           | 1.5707963267948966rad]
            turn_rate: 1.5707963267948966 | turn_rate: 90deg/s
            speed: 0.5                    | speed: [−0.5, 0.5]
            [1, 1, 0]                     | [&one 1, *one, 0]
            [1, 1, 0]                     | [1,1, 0]
            [0, 0, 16, 12]                | [0,0, 16,12]
            {position: 0.001}             | {<<: {position: 5, heading: 0.01}, position: 0.001}
            """)
    void readsOtherSpellingsAlike(String clean, String other) throws IOException {
        assertThat(CLEAN).contains(clean);
        assertSame(read(CLEAN.replace(clean, other)), read(CLEAN));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            obstacles:        | obstcales:           | :3:3: world: unknown key 'obstcales'; the nearest valid key is 'obstacles'
            radius            | raduis               | :4:32: world.obstacles[0].circle: unknown key 'raduis'; the nearest valid key is 'radius'
            tolerance         | tolerence            | :13:1: unknown key 'tolerence'; the nearest valid key is 'tolerance'
            speed: 0.5        | speed: 0.5\\n  SPEED: 1 | :10:3: robot: the key 'speed' is also on line 9
            speed: 0.5        | speed: .nan          | :9:10: robot.speed: '.nan' is not a number; give a finite one
            speed: 0.5        | speed: 0,5           | robot.speed: '0,5' is not a number; write a decimal point
            speed: 0.5        | speed: 0.5d          | robot.speed: '0.5d' is not a number
            speed: 0.5        | speed: 1e400         | robot.speed: '1e400' is too large
            speed: 0.5        | speed: [1, -1]       | robot.speed: the range [1, -1] is reversed
            speed: 0.5        | speed:               | robot: 'speed' is missing
            speed: 0.5        | speed: 1\\n  steering: 1 | robot.steering: a unicycle has no steering
            radius: 0.5       | radius: 0,5          | if it is the end of a number, write a decimal point
            radius: 0.5       | radius: -1           | radius: '-1' is not a size
            unicycle          | quadrotor\\n  mass: 1 | :6:10: robot.model: a quadrotor is not supported
            unicycle          | tank                 | 'tank' is not supported; choose one of unicycle, car
            [1, 1, 0]         | [1, 1]               | :11:8: start: the list has 2 values; write [x, y, heading]
            [1, 1, 0]         | [1,5, 1,5, 0]        | start: some of these commas may be decimal ones
            [1, 1, 0]         | here                 | start: found 'here'
            [1, 1, 0]         | *nowhere             | no complete anchor '&nowhere'
            [1, 1, 0]         | &loop [*loop]        | no complete anchor '&loop'
            [1, 1, 0]         | [1, 1, 0             | this is not valid YAML
            [0, 0, 16, 12]    | [0, 16, 0, 12]       | world.bounds: the bounds from (0, 16) to (0, 12) enclose nothing
            bounds: [0, 0, 16, 12] | map: gone.yaml  | :2:8: world.map: there is no file
            bounds: [0, 0, 16, 12] | confine: origin | there are no 'bounds' and no 'map'
            {position: 0.001} | {}\\nmiqp: {steps: 2.5} | miqp.steps: 2.5 is not a count
            {position: 0.001} | {}\\nsmoothness: -1   | smoothness: the weight is negative
            {position: 0.001} | {}\\n---\\ngoal: 1    | a second document begins
            circle: {center: [8, 3], radius: 0.5} | polygon: [[0, 0], [2, 2], [2, 0], [0, 2]] | polygon: the polygon is not valid (self-intersection) at (1, 1)
            circle: {center: [8, 3], radius: 0.5} | wkt: LINESTRING (0 0, 1 1)                | a LineString has no area
            circle: {center: [8, 3], radius: 0.5} | wkt: POLYGON ((0 0, 1 0, 1 1))            | :4:12: world.obstacles[0].wkt:
            circle: {center: [8, 3], radius: 0.5} | wkt: POLYGON ((0 0, 1 0, 1 NaN, 0 0))     | give a finite number
            circle: {center: [8, 3], radius: 0.5} | wkt: POLYGON ((0 0, 1 0, 1 1, 0 0)) POINT (1 1) | follows the geometry
            radius: 0.5}      | radius: 0.5}\\n      box: {size: [1, 1]} | there are 2 shapes here
            """)
    void namesThePlaceOfAFault(String clean, String wrong, String message) {
        assertThat(CLEAN).contains(clean);
        assertThatThrownBy(() -> read(CLEAN.replace(clean, wrong.replace("\\n", "\n"))))
                .isInstanceOf(FormatException.class)
                .hasMessageStartingWith(folder.resolve("p.yaml").toString())
                .hasMessageContaining(message);
    }

    @Test
    void readsNoBreakSpacesAsSpaces() throws IOException {
        assertSame(read(CLEAN.replace(' ', (char) 0xA0)), read(CLEAN));
    }

    @Test
    void refusesWhatIsNoProblem() {
        assertThatThrownBy(() -> read("# nothing\n")).hasMessageContaining("the file is empty");
        assertThatThrownBy(() -> read("p.json", "{\"world\": [1,\n"))
                .hasMessageContaining("p.json:2:1: this is not valid JSON");
        assertThatThrownBy(() -> read("image: a.pgm")).hasMessageContaining("this is a map");
        assertThatThrownBy(() -> read("ab\0cd")).hasMessageContaining("not a text file");
        assertThatThrownBy(() -> ProblemFiles.read(folder)).hasMessageContaining("this is a folder");
        assertThatThrownBy(() -> ProblemFiles.read(folder.resolve("gone.yaml"))).hasMessageContaining("no such file");
    }

    @Test
    void refusesWhatIsPastTheLimits() throws IOException {
        assertThatThrownBy(() -> read("[".repeat(5000))).hasMessageContaining("limit of 64 levels");
        assertThatThrownBy(() -> read("p.json", "[".repeat(5000))).hasMessageContaining("limit of 64 levels");
        assertThatThrownBy(() -> read("x".repeat(200_000))).hasMessageContaining("a word is longer");
        StringBuilder doubling = new StringBuilder("a0: &a0 [1, 1]\n");
        for (int i = 1; i < 40; i++) {
            doubling.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
        }
        assertThatThrownBy(() -> read(doubling.toString())).hasMessageContaining("limit of 4000000 values");
        Path large = Files.write(folder.resolve("large.yaml"), new byte[(32 << 20) + 1]);
        assertThatThrownBy(() -> ProblemFiles.read(large)).hasMessageContaining("limit of 32 MiB");
    }

    @Test
    void warnsOfWhatIsProbablyNotMeant() throws IOException {
        assertThat(read(CLEAN.replace("[1, 1, 0]", "[1, 1, 90, 0.5]"))
                        .start()
                        .pose()
                        .heading())
                .isEqualTo(90);
        assertThat(warnings)
                .hasSize(2)
                .anyMatch(text -> text.contains("write 90deg"))
                .anyMatch(text -> text.contains("no acceleration limit"));
    }

    @Test
    void readsARobotAloneOrFromAProblem() throws IOException {
        Robot robot = read(CLEAN).robot();
        String block = CLEAN.substring(CLEAN.indexOf("  model"), CLEAN.indexOf("start"));
        assertThat(ProblemFiles.readRobot(folder.resolve("p.yaml"))).isEqualTo(robot);
        assertThat(ProblemFiles.readRobot(Files.writeString(folder.resolve("r.yaml"), block)))
                .isEqualTo(robot);
    }

    @Test
    void findsTheMapBesideTheProblem() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("my maps")).resolve("a.map"), "height 1\nwidth 3\nmap\n.@.\n");
        for (String path : List.of("my maps/a.map", "my maps\\a.map")) {
            World world = read(CLEAN.replace("bounds: [0, 0, 16, 12]", "map: " + path + "\n  resolution: 2"))
                    .world();
            assertThat(world.bounds()).isEqualTo(new Bounds(0, 0, 6, 2));
            assertThat(world.map().orElseThrow().isBlocked(1, 0)).isTrue();
            assertThat(world.obstacles()).hasSize(1);
        }
    }
}
