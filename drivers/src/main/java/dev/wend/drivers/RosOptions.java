package dev.wend.drivers;

import dev.wend.model.Pose;
import java.net.URI;
import java.util.function.Consumer;

/** Where a ROS robot is, and what its topics and frames are called. Immutable. */
public final class RosOptions {
    private final URI address;
    private String commandTopic = "/cmd_vel";
    private boolean stamped;
    private boolean steeringAngle;
    private String poseTopic = "/odom";
    private PoseType poseType = PoseType.ODOMETRY;
    private String pathTopic = "/wend/plan";
    private String mapFrame = "map";
    private String odometryFrame = "odom";
    private String baseFrame = "base_link";
    private Pose offset = new Pose(0, 0, 0);

    /** The message that carries the pose. */
    public enum PoseType {
        ODOMETRY,
        POSE_STAMPED,
        POSE_WITH_COVARIANCE_STAMPED
    }

    private RosOptions(URI address) {
        this.address = address;
    }

    /** Returns the usual names, for the rosbridge server at an address such as {@code ws://robot:9090}. */
    public static RosOptions at(URI address) {
        if (!("ws".equalsIgnoreCase(address.getScheme()) || "wss".equalsIgnoreCase(address.getScheme()))
                || address.getHost() == null
                || address.getPort() > 65535
                || address.getFragment() != null) {
            throw new IllegalArgumentException("the address is '" + address + "'; write it as ws://HOST:9090");
        }
        return new RosOptions(address);
    }

    /** Returns a copy that publishes Twist, or TwistStamped, on a topic. The default is Twist on /cmd_vel. */
    public RosOptions withCommands(String topic, boolean stamped) {
        return with(copy -> {
            copy.commandTopic = name(topic);
            copy.stamped = stamped;
        });
    }

    /** Returns a copy that puts a car's steering angle in {@code angular.z}, in place of its turn rate. */
    public RosOptions withSteeringAngle(boolean steeringAngle) {
        return with(copy -> copy.steeringAngle = steeringAngle);
    }

    /** Returns a copy that takes the pose from a topic. The default is Odometry on /odom. */
    public RosOptions withPoses(String topic, PoseType type) {
        return with(copy -> {
            copy.poseTopic = name(topic);
            copy.poseType = type;
        });
    }

    /** Returns a copy that publishes the plan on a topic. The default is /wend/plan. */
    public RosOptions withPathTopic(String topic) {
        return with(copy -> copy.pathTopic = name(topic));
    }

    /** Returns a copy with other frames than map, odom and base_link. Poses must come in one of the first two. */
    public RosOptions withFrames(String map, String odometry, String base) {
        return with(copy -> {
            copy.mapFrame = name(map);
            copy.odometryFrame = name(odometry);
            copy.baseFrame = name(base);
        });
    }

    /** Returns a copy with the pose of the odometry frame on the map. By default the two coincide. */
    public RosOptions withOffset(Pose offset) {
        return with(copy -> copy.offset = offset);
    }

    public URI address() {
        return address;
    }

    public String commandTopic() {
        return commandTopic;
    }

    public boolean stamped() {
        return stamped;
    }

    public boolean steeringAngle() {
        return steeringAngle;
    }

    public String poseTopic() {
        return poseTopic;
    }

    public PoseType poseType() {
        return poseType;
    }

    public String pathTopic() {
        return pathTopic;
    }

    public String mapFrame() {
        return mapFrame;
    }

    public String odometryFrame() {
        return odometryFrame;
    }

    public String baseFrame() {
        return baseFrame;
    }

    public Pose offset() {
        return offset;
    }

    private static String name(String name) {
        if (!name.matches("[\\w/~.-]+")) {
            throw new IllegalArgumentException("'" + name + "' is no ROS name; use letters, digits, _ and /");
        }
        return name;
    }

    private RosOptions with(Consumer<RosOptions> change) {
        RosOptions copy = new RosOptions(address);
        copy.commandTopic = commandTopic;
        copy.stamped = stamped;
        copy.steeringAngle = steeringAngle;
        copy.poseTopic = poseTopic;
        copy.poseType = poseType;
        copy.pathTopic = pathTopic;
        copy.mapFrame = mapFrame;
        copy.odometryFrame = odometryFrame;
        copy.baseFrame = baseFrame;
        copy.offset = offset;
        change.accept(copy);
        return copy;
    }
}
