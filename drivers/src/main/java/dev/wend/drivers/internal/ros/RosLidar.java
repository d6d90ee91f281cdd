package dev.wend.drivers.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.wend.drivers.RosOptions;
import dev.wend.drivers.internal.Poses;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.drivers.sensing.Scan;
import dev.wend.model.Pose;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * LaserScan messages, over a connection of their own so that they delay no command. A scan waits for the first pose that
 * is stamped no earlier, and is placed between that and the one before.
 */
public final class RosLidar implements Lidar {
    /** The poses and scans that are kept: enough for either topic to lag the other, with bounded memory. */
    private static final int MAX_POSES = 512;

    private static final int MAX_WAITING = 8;

    private final RosOptions options;
    private final String topic;
    private final Pose mount;
    private final double range;
    private final Rosbridge bridge;
    private final TreeMap<Long, Pose> poses = new TreeMap<>();
    private final TreeMap<Long, JsonNode> waiting = new TreeMap<>();

    public RosLidar(RosOptions options, String topic, Pose mount, double range) {
        Numbers.requireSize("the lidar's range", range);
        if (topic.isBlank() || topic.equals(options.poseTopic())) {
            throw new IllegalArgumentException("the scan topic is '" + topic + "'; name one of its own, such as /scan");
        }
        this.options = options;
        this.topic = topic;
        this.mount = mount;
        this.range = range;
        bridge = new Rosbridge(options.address(), Duration.ofSeconds(1));
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public void open() throws IOException {
        bridge.connect();
        bridge.subscribe(options.poseTopic(), RosMessages.type(options.poseType()), this::receivePose);
        bridge.subscribe(topic, "sensor_msgs/LaserScan", this::receiveScan);
    }

    /** The driver reads the same topic, and ends the run if a pose is invalid or in an unknown frame. */
    synchronized void receivePose(JsonNode message) {
        Pose pose = RosMessages.pose(message, options.poseType());
        if (pose != null) {
            boolean onMap = RosMessages.frame(message).equals(RosMessages.bare(options.mapFrame()));
            poses.put(RosMessages.stamp(message), onMap ? pose : Poses.compose(options.offset(), pose));
            if (poses.size() > MAX_POSES) {
                poses.pollFirstEntry();
            }
        }
    }

    synchronized void receiveScan(JsonNode message) {
        if (!message.path("ranges").isArray()
                || !Stream.of("angle_min", "angle_increment", "range_min", "range_max")
                        .map(message::path)
                        .allMatch(field -> field.isNumber() && Double.isFinite(field.asDouble()))) {
            throw new IllegalArgumentException("a message on " + topic + " is no valid sensor_msgs/LaserScan");
        }
        waiting.put(RosMessages.stamp(message), message);
        if (waiting.size() > MAX_WAITING) {
            waiting.pollFirstEntry();
        }
    }

    @Override
    public Optional<Scan> read() throws IOException {
        bridge.check();
        return take();
    }

    synchronized Optional<Scan> take() {
        Map.Entry<Long, JsonNode> scan = poses.isEmpty() ? null : waiting.floorEntry(poses.lastKey());
        if (scan == null) {
            return Optional.empty();
        }
        long stamp = scan.getKey();
        waiting.headMap(stamp, true).clear();
        Map.Entry<Long, Pose> before = poses.floorEntry(stamp);
        Map.Entry<Long, Pose> after = poses.ceilingEntry(stamp);
        if (before == null || after == null) {
            return Optional.empty();
        }
        double share = (double) (stamp - before.getKey()) / Math.max(1, after.getKey() - before.getKey());
        Pose a = before.getValue();
        Pose b = after.getValue();
        Pose robot = new Pose(
                a.x() + share * (b.x() - a.x()),
                a.y() + share * (b.y() - a.y()),
                a.heading() + share * Angles.wrap(b.heading() - a.heading()));
        return Optional.of(scan(scan.getValue(), Poses.compose(robot, mount)));
    }

    /** Rosbridge sends null for infinity and for NaN alike, so null counts as no echo. */
    private Scan scan(JsonNode message, Pose from) {
        double step = message.path("angle_increment").asDouble();
        double furthest = Numbers.clamp(message.path("range_max").asDouble(), 0, range);
        JsonNode ranges = message.path("ranges");
        List<Scan.Beam> beams = new ArrayList<>();
        for (int i = 0; i < ranges.size(); i++) {
            double length = ranges.get(i).isNull()
                    ? Double.POSITIVE_INFINITY
                    : ranges.get(i).asDouble(Double.NaN);
            if (length > 0 && length >= message.path("range_min").asDouble()) {
                double angle = from.heading() + message.path("angle_min").asDouble() + i * step;
                beams.add(new Scan.Beam(
                        new Vector3(Math.cos(angle), Math.sin(angle), 0),
                        Math.min(length, furthest),
                        length < furthest));
            }
        }
        return new Scan(new Vector3(from.x(), from.y(), 0), Math.abs(step), beams);
    }

    @Override
    public void close() {
        bridge.close();
    }
}
