package dev.wend.cli;

import dev.wend.cli.ProblemOptions.ProblemArguments;
import dev.wend.explore.Exploration;
import dev.wend.explore.SeenMap;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.map.RosMapWriter;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;
import dev.wend.report.internal.html.RunLog;
import dev.wend.report.internal.html.RunReport;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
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
        return ShutdownDelay.around(this::explore);
    }

    private int explore() {
        ReadContext reading = new ReadContext(context::warn);
        Scenario<?> scenario = input.read(reading);
        if (map != null && scenario.flies()) {
            throw new UsageException("a ROS map is flat, so --save-map does not go with a quadrotor");
        }
        Stream<Path> mapFiles = map == null ? Stream.empty() : Stream.of(map, RosMapWriter.image(map));
        AtomicFiles.requireWritable(
                Stream.concat(outputs.files().stream(), mapFiles).toList(), reading.files());
        exploring.requireLidar(robot, scenario.flies());
        Exploration<Scenario.RunRecord> result = scenario.explore(exploring, robot, tracking, context);
        int replans = result.replans().size();
        String detail = "; replans: " + replans
                + (replans == 0 ? "" : ", the slowest " + Numbers.text(result.maxReplanSeconds()) + " s");
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("replans", replans);
        figures.put("max_replan_seconds", result.maxReplanSeconds());
        Function<RunLog, String> page = log -> RunReport.explore(input.title(), robot.label(), log, result);
        int exit = outputs.write(context, robot, result.run(), detail, figures, page);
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
