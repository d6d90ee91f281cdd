package dev.wend.cli;

import dev.wend.formats.MapFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.RobotDescription;
import dev.wend.formats.internal.flight.AirspaceReader;
import dev.wend.formats.internal.map.MapOptions;
import dev.wend.formats.internal.map.MapReader;
import dev.wend.formats.internal.problem.FlightReader;
import dev.wend.formats.internal.problem.HitchAngles;
import dev.wend.formats.internal.problem.ProblemReader;
import dev.wend.formats.internal.problem.RobotFiles;
import dev.wend.formats.internal.problem.StartGoalReader;
import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Vector3;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that complete a map, or change a problem file. */
abstract class ProblemOptions {
    static final String FILE =
            "A problem (Wend YAML or JSON, Dynobench YAML, TPCAP CSV) or a map (ROS YAML, MovingAI, OctoMap).";

    /** Such as {@code 1,5, 2,5, 0}. */
    private static final Pattern SPACED_LIKE_DECIMALS = Pattern.compile("(?=.*\\d,\\d)(?=.*, )[^.;]*");

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Option(
            names = "--robot",
            paramLabel = "FILE",
            description = "The robot: a file with the keys of a robot block, a problem file, or Nav2's parameters."
                    + " Repeat it for parameters in several files; a later one overrides an earlier.")
    private List<Path> robot = new ArrayList<>();

    @Option(
            names = "--start",
            paramLabel = "X,Y,HEADING",
            description = "The start, in metres and radians (or 90deg). Speed and turn rate may follow, or for an omni"
                    + " robot VX,VY and turn rate. In the air: X,Y,Z.")
    private Converters.@Nullable StartValues start;

    @Option(
            names = "--leave-clearance",
            description = "Let the start lie inside the clearance, short of a collision; the plan leads out of it.")
    private boolean leaveClearance;

    @Option(
            names = "--goal",
            paramLabel = "X,Y[,HEADING]",
            description = "The goal; without a heading, any will do. In the air: X,Y,Z.")
    private @Nullable Goal goal;

    @Option(
            names = "--hitch",
            paramLabel = "START,GOAL",
            description = "A trailer's angles at both ends: the car's heading less its own. The second may be 'any'.")
    private @Nullable HitchAngles hitch;

    @Option(
            names = "--resolution",
            paramLabel = "METRES",
            description = "The cell size of a MovingAI map (default: 1).")
    private @Nullable Double resolution;

    @Option(
            names = "--unknown",
            paramLabel = "blocked|free",
            description = "What a map's unknown cells are (default: blocked).")
    private MapFiles.@Nullable Unknown unknown;

    @CommandLine.Mixin
    private JobArguments job = new JobArguments();

    /** Returns the problem or the map. */
    abstract Path file();

    /** Returns the problem's name in pictures and pages. */
    String title() {
        return String.valueOf(file().getFileName());
    }

    CommandLine commandLine() {
        return command.commandLine();
    }

    /** Reads the problem, whichever robot it has, and says on standard error what had to be adjusted. */
    Scenario<?> read(ReadContext reading) {
        Scenario<?> scenario = readLeavingAdjustments(reading);
        sayAdjustments(reading);
        return scenario;
    }

    Scenario<?> readLeavingAdjustments(ReadContext reading) {
        return FlightReader.isFlight(file())
                ? new FlightScenario(readFlight(reading))
                : new GroundScenario(readGround(reading), reading.adjustments());
    }

    void sayAdjustments(ReadContext reading) {
        reading.adjustments().forEach(note -> commandLine().getErr().println("note: " + note));
    }

    Problem readGround(ReadContext reading) {
        for (String option : List.of("--start", "--goal")) {
            for (String text : command.findOption(option).originalStringValues()) {
                if (SPACED_LIKE_DECIMALS.matcher(text).matches()) {
                    reading.warn(option, "every comma parts two numbers; with decimal commas, part them by semicolons");
                }
            }
        }
        Problem problem = UsageException.check(
                () -> job.applyTo(ProblemReader.isMap(file()) ? onMap(reading) : changed(reading), reading));
        reading.notes().forEach(note -> commandLine().getErr().println(note.replaceAll("[\\p{Cc}&&[^\\n]]", "?")));
        return problem;
    }

    /** Throws {@link UsageException} with this message if the robot is a quadrotor. */
    void requireGround(String otherwise) {
        if (FlightReader.isFlight(file())) {
            throw new UsageException(otherwise);
        }
    }

    /** Reads the problem of a quadrotor. The third number of --start and --goal is then the height. */
    private FlightProblem readFlight(ReadContext reading) {
        if ((start != null && !List.of(List.of(), List.of(0.0)).contains(start.controls()))
                || (goal != null && goal.heading().isEmpty())) {
            throw new UsageException("a quadrotor flies from rest to rest; give --start and --goal as X,Y,Z");
        }
        job.requireNone();
        if (leaveClearance || hitch != null) {
            throw new UsageException(
                    (leaveClearance ? "--leave-clearance" : "--hitch") + " is for robots on the ground; leave it out");
        }
        Vector3 from = start == null
                ? null
                : new Vector3(start.pose().x(), start.pose().y(), start.pose().heading());
        Vector3 to = goal == null
                ? null
                : new Vector3(goal.x(), goal.y(), goal.heading().orElse(0));
        Quadrotor flown = robot.isEmpty() ? null : RobotFiles.quadrotor(robot, reading);
        if (AirspaceReader.isMap(file())) {
            if (flown == null || from == null || to == null) {
                throw new UsageException(
                        file() + " is a map; give --robot FILE, --start X,Y,Z and --goal X,Y,Z with it");
            }
            Airspace map = AirspaceReader.map(file(), mapOptions(), Optional.empty(), reading);
            return UsageException.check(() -> FlightProblem.of(map, flown, from, to));
        }
        refuseMapOptions();
        FlightProblem problem = FlightReader.read(file(), reading);
        return UsageException.check(() -> new FlightProblem(
                problem.airspace(),
                Objects.requireNonNullElse(flown, problem.robot()),
                Objects.requireNonNullElse(from, problem.start()),
                Objects.requireNonNullElse(to, problem.goal()),
                problem.tolerance(),
                problem.program()));
    }

    private Problem onMap(ReadContext reading) {
        if (robot.isEmpty() || start == null || goal == null) {
            throw new UsageException(
                    file() + " is a map; give --robot FILE, --start X,Y,HEADING and --goal X,Y[,HEADING] with it");
        }
        RobotDescription driven = RobotFiles.read(robot, reading);
        OccupancyGrid map = MapReader.read(file(), mapOptions(), reading);
        World world = World.of(map);
        HitchAngles angles = Objects.requireNonNullElse(hitch, HitchAngles.STRAIGHT);
        Start from = measured(start, driven.robot(), reading).withLeavesClearance(leaveClearance);
        return Problem.of(world, driven.robot(), from.withHitch(angles.start()), goal.withHitch(angles.goal()))
                .withObjective(driven.objective());
    }

    private static Start measured(Converters.StartValues values, Robot robot, ReadContext reading) {
        return StartGoalReader.clamped(StartGoalReader.start(values.pose(), values.controls(), robot), robot, reading);
    }

    private MapOptions mapOptions() {
        return new MapOptions(
                resolution == null ? OptionalDouble.empty() : OptionalDouble.of(resolution),
                unknown != MapFiles.Unknown.FREE);
    }

    private void refuseMapOptions() {
        if (resolution != null || unknown != null) {
            throw new UsageException(
                    "--resolution and --unknown go with a map; in a problem file, set them under 'world'");
        }
    }

    private Problem changed(ReadContext reading) {
        refuseMapOptions();
        RobotDescription driven = robot.isEmpty() ? null : RobotFiles.read(robot, reading);
        Problem problem = ProblemReader.read(file(), driven == null ? Objective.TIME : driven.objective(), reading);
        Robot used = driven == null ? problem.robot() : driven.robot();
        Start from = (start == null ? problem.start() : measured(start, used, reading))
                .withLeavesClearance(leaveClearance || problem.start().leavesClearance());
        HitchAngles angles = Objects.requireNonNullElse(hitch, HitchAngles.keptFrom(problem, used));
        Goal to = Objects.requireNonNullElse(goal, problem.goal()).withHitch(angles.goal());
        return new Problem(
                problem.world(),
                used,
                from.withHitch(angles.start()),
                to,
                problem.tolerance(),
                problem.objective(),
                problem.program(),
                problem.itinerary());
    }

    /** The arguments that say what the problem is: a problem file with any changes, or a map with the rest. */
    static final class ProblemArguments extends ProblemOptions {
        @Parameters(index = "0", paramLabel = "PROBLEM", description = FILE)
        private Path file = Path.of("");

        @Override
        Path file() {
            return file;
        }
    }
}
