package dev.wend.cli;

import dev.wend.drivers.RosOptions;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Pose;
import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the {@code ros} driver. */
final class RosArguments {
    /** What a dry run, which opens nothing, has for an address. The name can never exist. */
    private static final RosOptions NOWHERE = RosOptions.at(URI.create("ws://dry-run.invalid"));

    @Option(
            names = "--address",
            paramLabel = "ws://HOST:PORT",
            description = "The rosbridge server. There is no default.")
    private @Nullable String address;

    @Option(names = "--command-topic", paramLabel = "TOPIC", description = "For the commands (default: /cmd_vel).")
    private String commandTopic = NOWHERE.commandTopic();

    @Option(names = "--stamped", description = "Send TwistStamped, not Twist.")
    private boolean stamped;

    @Option(names = "--steering-angle", description = "Put a car's steering angle in angular.z, not its turn rate.")
    private boolean steeringAngle;

    @Option(names = "--pose-topic", paramLabel = "TOPIC", description = "For the pose (default: /odom).")
    private String poseTopic = NOWHERE.poseTopic();

    @Option(
            names = "--pose-type",
            paramLabel = "TYPE",
            description = "odometry (the default), pose-stamped or pose-with-covariance-stamped.")
    private RosOptions.PoseType poseType = NOWHERE.poseType();

    @Option(names = "--path-topic", paramLabel = "TOPIC", description = "For the plan (default: /wend/plan).")
    private String pathTopic = NOWHERE.pathTopic();

    @Option(names = "--map-frame", paramLabel = "FRAME", description = "The plan's frame (default: map).")
    private String mapFrame = NOWHERE.mapFrame();

    @Option(names = "--odom-frame", paramLabel = "FRAME", description = "The odometry's frame (default: odom).")
    private String odometryFrame = NOWHERE.odometryFrame();

    @Option(names = "--base-frame", paramLabel = "FRAME", description = "The robot's frame (default: base_link).")
    private String baseFrame = NOWHERE.baseFrame();

    @Option(
            names = "--odom-offset",
            paramLabel = "X,Y,HEADING",
            description = "The odometry frame's pose on the map (default: 0,0,0).")
    private String offset = "0,0,0";

    RosOptions options(boolean dryRun) {
        if (address == null && !dryRun) {
            throw new UsageException("the ros driver has no default address; give --address ws://HOST:9090");
        }
        double[] origin = Converters.numbers("--odom-offset", offset, "X,Y,HEADING");
        return (address == null ? NOWHERE : at(address))
                .withCommands(commandTopic, stamped)
                .withSteeringAngle(steeringAngle)
                .withPoses(poseTopic, poseType)
                .withPathTopic(pathTopic)
                .withFrames(mapFrame, odometryFrame, baseFrame)
                .withOffset(new Pose(origin[0], origin[1], origin[2]));
    }

    private static RosOptions at(String text) {
        try {
            return RosOptions.at(new URI(text));
        } catch (URISyntaxException malformed) {
            throw new UsageException("the address is " + Wording.quote(text) + "; write it as ws://HOST:9090");
        }
    }
}
