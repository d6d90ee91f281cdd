package dev.wend.cli;

import dev.wend.drivers.Driver;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.explore.Exploration;
import dev.wend.explore.ExploreOptions;
import dev.wend.explore.Explorer;
import dev.wend.explore.SeenMap;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.map.RosMapWriter;
import dev.wend.model.Drive;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.internal.math.Numbers;
import dev.wend.report.internal.html.RunLog;
import dev.wend.report.internal.html.RunReport;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wend explore}. */
@Command(
        name = "explore",
        description = "Reaches the goal with the obstacles unknown at first, by lidar, and writes the run as JSON.",
        sortOptions = false)
final class ExploreCommand implements Callable<Integer> {
    private final Context context;

    @Mixin
    private RunOutputs outputs = new RunOutputs();

    @Option(
            names = "--save-map",
            paramLabel = "MAP.yaml",
            description = "Write what was seen as a ROS map, with MAP.pgm.")
    private @Nullable Path map;

    @Mixin
    private ProblemArguments input = new ProblemArguments();

    @Mixin
    private ExploreArguments exploring = new ExploreArguments();

    @Mixin
    private TrackingArguments tracking = new TrackingArguments();

    @Mixin
    private DriverArguments robot = new DriverArguments();

    ExploreCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        ReadContext reading = new ReadContext(context::warn);
        ShutdownDelay delay = new ShutdownDelay();
        try {
            return input.isFlight() ? fly(input.readFlight(reading), reading) : drive(input.read(reading), reading);
        } finally {
            delay.release();
        }
    }

    private int drive(Problem problem, ReadContext reading) {
        requireWritable(reading);
        exploring.requireLidar(robot, false);
        Driver driver = robot.driver(problem, context);
        Lidar lidar = exploring.lidar(problem, driver, robot);
        ExploreOptions options = exploring.options(tracking.withoutPlan(), robot.seed());
        Exploration<Run> result = UsageException.check(() -> Explorer.drive(problem, driver, lidar, options));
        Run run = result.run();
        Drive drive = problem.robot().drive();
        return report(
                result,
                run,
                RunFiles.json(run, drive, robot.name(), robot.isDryRun()),
                () -> RunFiles.csv(run, drive),
                () -> RunLog.of(problem, List.of(), run, options.driving().maxError()));
    }

    private int fly(FlightProblem problem, ReadContext reading) {
        if (map != null) {
            throw new UsageException("a ROS map is flat, so --save-map does not go with a quadrotor");
        }
        requireWritable(reading);
        exploring.requireLidar(robot, true);
        FlightDriver driver = robot.driver(problem, context);
        Lidar lidar = exploring.lidar(problem, driver);
        ExploreOptions options = exploring.options(tracking.inTheAir(), robot.seed());
        Exploration<FlightRun> result = UsageException.check(() -> Explorer.fly(problem, driver, lidar, options));
        FlightRun run = result.run();
        return report(
                result,
                new Run(run.cause(), run.reason(), run.stopSent(), List.of()),
                RunFiles.json(run, robot.name(), robot.isDryRun()),
                () -> RunFiles.csv(run),
                () -> RunLog.of(problem, List.of(), run, options.driving().maxError()));
    }

    private void requireWritable(ReadContext reading) {
        AtomicFiles.requireWritable(
                Stream.concat(
                                outputs.files().stream(),
                                map == null ? Stream.empty() : Stream.of(map, RosMapWriter.image(map)))
                        .toList(),
                List.copyOf(reading.files()));
    }

    private int report(Exploration<?> result, Run ending, String run, Supplier<String> table, Supplier<RunLog> log) {
        int replans = result.replans().size();
        String detail = "; replans: " + replans
                + (replans == 0 ? "" : ", the slowest " + Numbers.text(result.maxReplanSeconds()) + " s");
        String json = run.replace(
                "\n  \"steps\": [",
                "\n  \"replans\": " + replans + ",\n  \"max_replan_seconds\": " + result.maxReplanSeconds()
                        + ",\n  \"steps\": [");
        String title = String.valueOf(input.file().getFileName());
        int exit = outputs.write(
                context,
                robot.isDryRun(),
                ending,
                detail,
                json,
                table,
                () -> RunReport.explore(title, RunOutputs.label(robot), log.get(), result));
        if (map != null) {
            save(result.map(), map);
        }
        return exit;
    }

    private static void save(SeenMap seen, Path file) {
        Point origin = new Point(seen.origin().x(), seen.origin().y());
        RosMapWriter.write(
                file, seen.cells(0), seen.cells(1), seen.resolution(), origin, (x, y) -> switch (seen.state(x, y, 0)) {
                    case UNSEEN -> RosMapWriter.UNKNOWN;
                    case FREE -> RosMapWriter.FREE;
                    case OCCUPIED -> RosMapWriter.OCCUPIED;
                });
    }
}
