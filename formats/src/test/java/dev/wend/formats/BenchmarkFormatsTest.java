package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.World;
import dev.wend.model.internal.polygon.Polygons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class BenchmarkFormatsTest {
    private static final String DYNOBENCH = """
            name: yard
            environment:
              min: [0, -1]
              max: [5, 4]
              obstacles:
                - {type: box, center: [2, 1], size: [1, 0.5]}
            robots:
              - type: unicycle2_v0
                start: [0.5, 0.5, 0, 0, 0]
                goal: [4, 3, 1, 0, 0]
            """;

    private static final String TPCAP =
            "4000000000.5,-3.25,7.5,4000000010.5,2,-4,1,5,4000000002,0,4000000002,1,4000000002,1,4000000003.5,1,4000000002,0";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Problem read(String name, String text) throws IOException {
        return ProblemFiles.read(Files.writeString(folder.resolve(name), text), warnings::add);
    }

    @ParameterizedTest
    @CsvSource({
        "unicycle1_v0, -0.5, -0.5, Infinity",
        "unicycle1_v1, 0.25, -0.5, Infinity",
        "unicycle1_v2, 0.25, -0.25, Infinity",
        "unicycle2_v0, -0.5, -0.5, 0.25"
    })
    void knowsDynobenchsModels(String type, double speed, double turn, double change) throws IOException {
        Problem problem = read("d.yaml", DYNOBENCH.replace("unicycle2_v0", type));
        assertThat(problem.robot())
                .isEqualTo(new Robot(
                        Shape.box(0.5, 0.25),
                        0,
                        new Range(speed, 0.5),
                        change,
                        new Drive.Unicycle(new Range(turn, 0.5), change)));
        assertThat(problem.goal()).isEqualTo(Goal.at(new Pose(4, 3, 1)));
        assertThat(problem.tolerance()).isEqualTo(new Tolerance(0.02, 0.02));
        assertThat(problem.world().confine()).isEqualTo(World.Confine.ORIGIN);
        assertThat(problem.world().bounds()).isEqualTo(new Bounds(0, -1, 5, 4));
        assertThat(problem.world().obstacles()).containsExactly(Shape.box(new Point(2, 1), 1, 0.5, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unicycle2_v0  | quad2d_v0       | unicycle1_v0, unicycle1_v1
            obstacles     | obstacle        | the nearest valid key is
            type: box     | type: cone      | choose one of box
            3, 1, 0, 0    | 3, 1, 0.2, 0    | a goal in motion is not supported
            """)
    void refusesDynobenchFilesThatItWouldMisread(String clean, String wrong, String message) {
        assertThatThrownBy(() -> read("d.yaml", DYNOBENCH.replace(clean, wrong)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsTpcapAsItStands() throws IOException {
        Problem problem = read("c.csv", TPCAP);
        assertThat(problem.start()).isEqualTo(Start.at(new Pose(4000000000.5, -3.25, 7.5)));
        assertThat(problem.goal()).isEqualTo(Goal.at(new Pose(4000000010.5, 2, -4)));
        assertThat(problem.world().bounds()).isEqualTo(new Bounds(3999999992.5, -11.25, 4000000018.5, 10));
        assertThat(problem.world().confine()).isEqualTo(World.Confine.ORIGIN);
        assertThat(problem.world().obstacles())
                .containsExactly(Shape.polygon(
                        List.of(new Point(4000000002.0, 0), new Point(4000000002.0, 1), new Point(4000000003.5, 1))));
        assertThat(problem.robot().drive()).isEqualTo(new Drive.Car(2.8, Range.symmetric(0.75), 0.5));
        assertThat(((Shape.Polygon) problem.robot().footprint()).shell())
                .contains(new Point(-0.929, -0.971), new Point(3.76, 0.971));
        assertThat(warnings).isEmpty();
    }

    static Stream<String> savedRows() {
        String european = TPCAP.replace(',', ';').replace('.', ',');
        return Stream.of(
                TPCAP + ",,,\r\n,,,\r\n",
                TPCAP.replace(",", " , "),
                TPCAP.replace(',', '\t'),
                TPCAP.replace(',', '\n'),
                TPCAP.replace(',', ';'),
                european,
                "sep=;\n" + european,
                "Case 3; bay 2.5 m, \"tight\n\n,,,\n" + TPCAP,
                "Parking v1.2;;;\r\n;;;\r\n" + european,
                "3 obstacles,2024\nx0,y0,theta0\n" + TPCAP,
                "2026-03-01\nCase\t3\n" + TPCAP.replace(',', '\n'),
                "# 1,2,3,4,5,6,7,8\n" + TPCAP + "\n  // checked; 1.5 m\n",
                "\"" + european.replace(";", "\",\"") + "\"");
    }

    @ParameterizedTest
    @MethodSource("savedRows")
    void readsTpcapAsSpreadsheetsSaveIt(String row) throws IOException {
        ProblemFilesTest.assertSame(read("c.CSV", row), read("clean.csv", TPCAP));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,0,0,1,1,0,1,3,0,0,1,0,1   | the row ends within obstacle 1
            0,0,0,1,1,0,0,7             | :1:15: values are left after the last obstacle
            0,0,,0,1,1,0,0              | :1:5: a cell is empty
            0,0,0,1,1,0,-1              | the number of obstacles is -1
            0,0,0,1,1,0,1,2000000000    | give a whole number from 1 to 100000
            0,NaN,0,1,1,0,0             | give a finite one
            start_x,start_y             | the file has no row of numbers
            (1),(2),(3),(4),1,0,0       | :1:1: the start pose: '(1)' is not a number
            O,0,0,1,1,0,0               | :1:1: the start pose: 'O' is not a number
            '#REF!,0,0,1,1,0,0'         | :1:1: the start pose
            1.000,5;0;0;1;1;0;0         | write a decimal point
            """)
    void namesThePlaceOfAFaultInTpcap(String row, String message) {
        assertThatThrownBy(() -> read("c.csv", row))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void countsTheLinesOfATitleInAFaultsPlace() {
        assertThatThrownBy(() -> read("c.csv", "Case 3\n\n0,0,x,1,1,0,0")).hasMessageContaining("c.csv:3:5:");
    }

    /** Rings on a small lattice are full of spikes, crossings and repeats, and some are a line or a point. */
    @Test
    void coversEveryRingWhateverItsShape() throws IOException {
        Random random = new Random(1);
        Point origin = new Point(4.4e9, -3e8);
        for (int trial = 0; trial < 200; trial++) {
            int size = 1 + random.nextInt(7);
            StringBuilder row = new StringBuilder("0,0,0,1,1,0,1," + size);
            Coordinate[] ring = new Coordinate[size + 1];
            for (int i = 0; i < size; i++) {
                ring[i] = new Coordinate(random.nextInt(4), random.nextInt(4));
                row.append(',').append(origin.x() + ring[i].x).append(',').append(origin.y() + ring[i].y);
            }
            ring[size] = ring[0];
            Shape.Polygon cover = (Shape.Polygon)
                    read("c.csv", row.toString()).world().obstacles().get(0);
            Geometry area = Polygons.toJts(cover.shell(), cover.holes(), origin);
            Geometry edges = area.getFactory().createLineString(ring);
            assertThat(area.covers(edges.getLength() > 0 ? edges : edges.convexHull()))
                    .as(row.toString())
                    .isTrue();
            assertThat(edges.convexHull().buffer(0.002).covers(area))
                    .as(row.toString())
                    .isTrue();
            Coordinate probe = new Coordinate(3 * random.nextDouble(), 3 * random.nextDouble());
            if (PointLocation.isInRing(probe, ring)) {
                assertThat(area.covers(area.getFactory().createPoint(probe)))
                        .as(row.toString())
                        .isTrue();
            }
        }
        assertThat(warnings).isNotEmpty().allMatch(text -> text.contains("obstacle 1 is not a simple polygon"));
    }
}
