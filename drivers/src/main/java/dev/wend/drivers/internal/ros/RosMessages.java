package dev.wend.drivers.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wend.drivers.RosOptions;
import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * ROS messages as JSON. Headers go out without a stamp, whose fields differ between ROS 1 and ROS 2: rosbridge then
 * fills in the robot's own time.
 */
final class RosMessages {
    /** A path is only for display, and a longer message would delay the commands behind it. */
    private static final int MAX_POSES = 1000;

    private RosMessages() {}

    static String type(RosOptions.PoseType type) {
        return switch (type) {
            case ODOMETRY -> "nav_msgs/Odometry";
            case POSE_STAMPED -> "geometry_msgs/PoseStamped";
            case POSE_WITH_COVARIANCE_STAMPED -> "geometry_msgs/PoseWithCovarianceStamped";
        };
    }

    static ObjectNode twist(double speed, double sideways, double turn) {
        ObjectNode twist = Rosbridge.object();
        vector(twist.putObject("linear"), speed, sideways, 0);
        vector(twist.putObject("angular"), 0, 0, turn);
        return twist;
    }

    static ObjectNode stamped(String frame) {
        ObjectNode message = Rosbridge.object();
        message.putObject("header").put("frame_id", frame);
        return message;
    }

    /** A wait at the end is left out: it would be the same pose a thousand times over. */
    static ObjectNode path(Trajectory trajectory, String frame) {
        ObjectNode path = stamped(frame);
        ArrayNode poses = path.putArray("poses");
        List<Sample> samples = trajectory.samples();
        int last = samples.size() - 1;
        while (last > 0
                && samples.get(last - 1).speed() == 0
                && samples.get(last - 1).pose().equals(trajectory.end().pose())) {
            last--;
        }
        double duration = samples.get(last).time();
        int steps = (int) Numbers.clamp(Math.ceil(duration / 0.1), 1, MAX_POSES - 1);
        for (int i = 0; i <= steps; i++) {
            Pose pose = trajectory.sample(duration * i / steps).pose();
            ObjectNode entry = stamped(frame);
            ObjectNode body = entry.putObject("pose");
            vector(body.putObject("position"), pose.x(), pose.y(), 0);
            vector(body.putObject("orientation"), 0, 0, Math.sin(pose.heading() / 2))
                    .put("w", Math.cos(pose.heading() / 2));
            poses.add(entry);
        }
        return path;
    }

    /** Returns the pose in a message, seen from above, or null if it holds none. */
    static @Nullable Pose pose(JsonNode message, RosOptions.PoseType type) {
        JsonNode pose = message.at(type == RosOptions.PoseType.POSE_STAMPED ? "/pose" : "/pose/pose");
        double x = number(pose, "/orientation/x");
        double y = number(pose, "/orientation/y");
        double z = number(pose, "/orientation/z");
        double w = number(pose, "/orientation/w");
        double east = number(pose, "/position/x");
        double north = number(pose, "/position/y");
        double norm = x * x + y * y + z * z + w * w;
        return norm > 1e-6 && Double.isFinite(east + north + norm)
                ? new Pose(east, north, Math.atan2(2 * (w * z + x * y), w * w + x * x - y * y - z * z))
                : null;
    }

    /** Returns a message's stamp in nanoseconds, or 0 if it has none. */
    static long stamp(JsonNode message) {
        JsonNode stamp = message.at("/header/stamp");
        return (stamp.path("secs").asLong() + stamp.path("sec").asLong()) * 1_000_000_000
                + stamp.path("nsecs").asLong()
                + stamp.path("nanosec").asLong();
    }

    private static double number(JsonNode node, String pointer) {
        JsonNode value = node.at(pointer);
        return value.isNumber() ? value.doubleValue() : Double.NaN;
    }

    private static ObjectNode vector(ObjectNode into, double x, double y, double z) {
        return into.put("x", x).put("y", y).put("z", z);
    }

    /** Returns a message's frame. */
    static String frame(JsonNode message) {
        return bare(message.at("/header/frame_id").asText());
    }

    /** ROS 1 allows a slash before a frame's name. */
    static String bare(String frame) {
        return frame.startsWith("/") ? frame.substring(1) : frame;
    }
}
