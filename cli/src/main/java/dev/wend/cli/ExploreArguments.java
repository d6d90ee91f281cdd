package dev.wend.cli;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Driver;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.drivers.sensing.Lidars;
import dev.wend.explore.ExploreOptions;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.flight.FlightProblem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the lidar, the map and the replanner. */
final class ExploreArguments {
    private static final ExploreOptions DEFAULTS = ExploreOptions.defaults();

    @Option(names = "--planner", paramLabel = "miqp|prm", description = "The replanner (default: miqp).")
    private String planner = DEFAULTS.planner();

    @Option(names = "--range", paramLabel = "METRES", description = "How far the lidar sees (default: 8).")
    private Double range = 8.0;

    @Option(
            names = "--cell",
            paramLabel = "METRES",
            description = "The side of the map's cells (default: by the robot's size).")
    private @Nullable Double cell;

    @Option(
            names = "--margin",
            paramLabel = "METRES",
            description = "Kept beyond the robot's clearance (default: 1.3 cells, or half a cell in the air).")
    private @Nullable Double margin;

    @Option(names = "--reserve", paramLabel = "SHARE", description = "Of the limits, for the tracker (default: 0.25).")
    private Double reserve = DEFAULTS.reserve();

    @Option(names = "--scan-topic", paramLabel = "TOPIC", description = "For ros: the LaserScan (default: /scan).")
    private @Nullable String topic;

    @Option(
            names = "--lidar-pose",
            paramLabel = "X,Y,HEADING",
            description = "For ros: the lidar's pose on the robot (default: 0,0,0).")
    private @Nullable String mount;

    ExploreOptions options(DriveOptions driving, long seed) {
        return UsageException.check(() -> {
            ExploreOptions options = DEFAULTS.withPlanner(Wording.fold(planner))
                    .withReserve(reserve)
                    .withSeed(seed)
                    .withDriving(driving);
            options = cell == null ? options : options.withResolution(cell);
            return margin == null ? options : options.withMargin(margin);
        });
    }

    /** Refuses a driver that has no lidar, and options for a lidar that is not there. */
    void requireLidar(DriverArguments robot, boolean flies) {
        if (robot.isHardware() && (flies || !robot.name().equals("ros"))) {
            throw new UsageException("there is no lidar for the driver " + Wording.quote(robot.name()) + "; choose sim"
                    + (flies ? "" : " or ros"));
        }
        if (!robot.isHardware() && (topic != null || mount != null)) {
            throw new UsageException("--scan-topic and --lidar-pose are for --driver ros");
        }
    }

    /** A dry run sees the problem's obstacles, as the simulator does. */
    Lidar lidar(Problem problem, Driver driver, DriverArguments robot) {
        double[] pose = Converters.numbers("--lidar-pose", Objects.requireNonNullElse(mount, "0,0,0"), "X,Y,HEADING");
        String scans = Objects.requireNonNullElse(topic, "/scan");
        return UsageException.check(() -> robot.isHardware() && !robot.isDryRun()
                ? Lidars.ros(robot.rosOptions(), scans, new Pose(pose[0], pose[1], pose[2]), range)
                : Lidars.sim(problem.world(), driver, range));
    }

    Lidar lidar(FlightProblem problem, FlightDriver driver) {
        return UsageException.check(() -> Lidars.sim(problem.airspace(), driver, range));
    }
}
