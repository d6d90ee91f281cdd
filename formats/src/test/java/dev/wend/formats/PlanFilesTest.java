package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Plan;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramReport;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.World;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanFilesTest {
    private static final Problem PROBLEM = Problem.of(
            World.of(new Bounds(0, 0, 9, 9)),
            Robot.unicycle(Shape.box(1, 1), 1, 1),
            new Pose(1, 1, 0),
            new Pose(3, 1, 0));
    private static final Drive DRIVE = PROBLEM.robot().drive();
    private static final Trajectory STRAIGHT = new Trajectory(
            DRIVE, List.of(new Sample(0, new Pose(1, 1, 0), 1, 0, 0, 0), new Sample(2, new Pose(3, 1, 0), 0, 0, 0, 0)));
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @TempDir
    Path folder;

    private static Plan.Report report(Optional<ProgramReport> program) {
        return new Plan.Report("miqp", 0.5, program, List.of("a \"café\" note"), List.of());
    }

    private static String stored() throws IOException {
        try (InputStream in = PlanFilesTest.class.getResourceAsStream("wend-plan-1.json")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        }
    }

    private StoredPlan read(String json) throws IOException {
        return PlanFiles.read(Files.writeString(folder.resolve("plan.json"), json), DRIVE);
    }

    @Test
    void writesAndReadsTheStoredFirstVersion() throws IOException {
        ProgramReport program = new ProgramReport(
                "scip",
                "two steps",
                ProgramReport.Status.FEASIBLE,
                2,
                1.5,
                1,
                List.of(new Pose(1, 1, 0), new Pose(2, 1, 0), new Pose(3, 1, 0)),
                List.of(new ProgramReport.Control(1, 0), new ProgramReport.Control(1, 0)),
                List.of(new ProgramReport.Progress(0.1, INFINITY, 1), new ProgramReport.Progress(0.2, 2, 1.5)));
        assertThat(PlanFiles.toJson(new Plan.Solved(STRAIGHT, "miqp", 0.25, report(Optional.of(program)))))
                .isEqualTo(stored());
        assertThat(read(stored()))
                .isEqualTo(new StoredPlan(Plan.Status.SOLVED, "", OptionalDouble.of(2), STRAIGHT.samples()));
        assertThat(read(stored()).verify(PROBLEM).isValid()).isTrue();
    }

    @Test
    void leavesOutWhatIsNotKnown() throws IOException {
        ProgramReport program = new ProgramReport(
                "scip", "any", ProgramReport.Status.UNKNOWN, INFINITY, -INFINITY, 1, List.of(), List.of(), List.of());
        String json = PlanFiles.toJson(new Plan.Unsolved(
                Plan.Status.NOT_FOUND, "no way", Optional.of(new Point(4, 5)), report(Optional.of(program))));
        assertThat(json).doesNotContain("Infinity", "NaN", "trajectory", "objective", "bound", "gap", "first");
        assertThat(json.replaceAll("\\s", "")).contains("\"place\":[4.0,5.0]");
        assertThat(read(json).verify(PROBLEM))
                .isEqualTo(new Verdict.Invalid("the plan's status is not_found: no way", 0));
    }

    @Test
    void numbersReadBackExactly() throws IOException {
        Random random = new Random(3);
        for (Drive drive : List.of(DRIVE, new Drive.Car(2, Range.symmetric(0.5), 1))) {
            List<Sample> samples = IntStream.range(0, 50)
                    .mapToObj(i -> new Sample(
                            i / 7.0,
                            new Pose(4.4e9 + random.nextDouble(), 1e-9 * random.nextDouble(), random.nextGaussian()),
                            random.nextGaussian(),
                            random.nextGaussian(),
                            random.nextGaussian(),
                            random.nextGaussian()))
                    .toList();
            Trajectory trajectory = new Trajectory(drive, samples);
            PlanFiles.write(new Plan.Solved(trajectory, "a", 0, report(Optional.empty())), folder.resolve("plan.json"));
            assertThat(PlanFiles.read(folder.resolve("plan.json"), drive).samples())
                    .isEqualTo(samples);
            PlanFiles.writeCsv(trajectory, folder.resolve("plan.csv"));
            List<String> rows = Files.readAllLines(folder.resolve("plan.csv"));
            assertThat(rows)
                    .hasSize(51)
                    .startsWith(
                            drive instanceof Drive.Car
                                    ? "t,x,y,theta,v,steering,a,steering_rate"
                                    : "t,x,y,theta,v,omega,a,alpha");
            assertThat(Double.parseDouble(rows.get(9).split(",", -1)[1]))
                    .isEqualTo(samples.get(8).pose().x());
        }
    }

    @Test
    void readsAnotherProgramsPlan() throws IOException {
        String json = """
                {"status": "solved", "cost": Infinity, "trajectory": [
                  {"t": 0, "T": 20, "x": 1, "y": 1, "theta": 0, "v": 1, "omega": 0, "gear": {"forward": true}},
                  {"omega": 0, "v": 0, "theta": 0, "y": 1, "x": 3, "t": 2}]}""";
        assertThat(read(json).samples()).isEqualTo(STRAIGHT.samples());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "duration": 2.0 | "duration": 1.0 | the duration is given as 1.0
            "t": 2.0        | "t": 0.0        | time does not increase
            "v": 1.0        | "v": 2.0        | speed
            """)
    void aFalseClaimIsAVerdictNotAFormatFault(String clean, String wrong, String reason) throws IOException {
        assertThat(read(stored().replace(clean, wrong)).verify(PROBLEM))
                .isInstanceOfSatisfying(
                        Verdict.Invalid.class,
                        invalid -> assertThat(invalid.reason()).contains(reason));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wend-plan/1 | wend-plan/2 | format:
            "omega"     | "steering"  | trajectory[0]:
            "x": 3.0    | "x": NaN    | trajectory[1].x:
            """)
    void refusesWhatItCannotRead(String clean, String wrong, String message) {
        assertThatThrownBy(() -> read(stored().replace(clean, wrong)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    @org.junit.jupiter.api.condition.DisabledOnOs(
            value = org.junit.jupiter.api.condition.OS.WINDOWS,
            disabledReason = "needs links and POSIX permissions")
    void replacesAFileThroughALinkAndLeavesNothingElse() throws IOException {
        Path real = Files.writeString(folder.resolve("real.csv"), "old");
        Files.setPosixFilePermissions(real, java.nio.file.attribute.PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), real);
        PlanFiles.writeCsv(STRAIGHT, link);
        assertThat(link).isSymbolicLink();
        assertThat(Files.readString(real)).startsWith("t,x");
        assertThat(Files.getPosixFilePermissions(real)).hasSize(3);
        assertThatThrownBy(() -> PlanFiles.writeCsv(STRAIGHT, folder.resolve("gone/a.csv")))
                .hasMessageContaining("there is no folder");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("real.csv", "link.csv");
    }
}
