package dev.wend.explore;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wend.drivers.Command;
import dev.wend.drivers.Driver;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.RosOptions;
import dev.wend.drivers.SimOptions;
import dev.wend.drivers.internal.Poses;
import dev.wend.drivers.internal.simulation.PlanarRayCaster;
import dev.wend.drivers.sensing.Scan;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A model of rosbridge on loopback, and of a robot behind it in a true world. The robot obeys /cmd_vel with a lag, and
 * publishes /odom in a frame that begins at its start, and /scan from a lidar that sits off its origin.
 */
final class RosRobot implements AutoCloseable {
    static final Pose MOUNT = new Pose(0.1, 0.05, 0.5);
    private static final ObjectMapper JSON = new ObjectMapper();

    final Driver body;
    volatile int longestPath;
    volatile boolean scanning = true;
    private final Pose start;
    private final PlanarRayCaster caster;
    private final ServerSocket server = new ServerSocket(0, 4, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    private final List<Peer> peers = new CopyOnWriteArrayList<>();
    private final List<Map.Entry<String, Peer>> subscriptions = new CopyOnWriteArrayList<>();
    private volatile Command twist = Command.steady(1, 0, 0);
    private double scanned = -1;

    RosRobot(Problem truth, double range) throws IOException {
        body = Drivers.sim(truth, SimOptions.EXACT.withLag(0.05));
        start = truth.start().pose();
        caster = new PlanarRayCaster(truth.world(), range);
        daemon(() -> {
            try {
                while (!server.isClosed()) {
                    Peer peer = new Peer(server.accept());
                    peers.add(peer);
                    daemon(() -> peer.serve(text -> receive(peer, text)));
                }
            } catch (IOException ignored) {
                // The server is closed.
            }
        });
    }

    private static void daemon(Runnable task) {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    }

    RosOptions options() {
        return RosOptions.at(URI.create("ws://127.0.0.1:" + server.getLocalPort()))
                .withOffset(start);
    }

    Command twist() {
        return twist;
    }

    private void receive(Peer from, String text) {
        try {
            JsonNode message = JSON.readTree(text);
            String topic = message.path("topic").asText();
            if (message.path("op").asText().equals("subscribe")) {
                subscriptions.add(Map.entry(topic, from));
            } else if (topic.equals("/cmd_vel") && message.has("msg")) {
                twist = Command.steady(
                        1,
                        message.at("/msg/linear/x").asDouble(),
                        message.at("/msg/angular/z").asDouble());
                body.send(twist);
            }
            longestPath = Math.max(longestPath, message.at("/msg/poses").size());
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    /** Returns once the clients and the robot have each dealt with all that the other has sent. */
    void settle() {
        peers.forEach(Peer::settle);
    }

    /** Moves on to a time, and publishes. A scan comes before the pose that places it. */
    void advance(double time) throws InterruptedException {
        body.sleepUntil(time);
        Pose truth = body.truth().orElseThrow();
        if (scanning && time >= scanned + 0.099) {
            scanned = time;
            Scan scan = caster.scan(Poses.compose(truth, MOUNT));
            ObjectNode message = stamped(time, "laser")
                    .put("angle_min", scan.spacing() / 2)
                    .put("angle_increment", 2 * scan.spacing())
                    .put("range_min", 0.05)
                    .put("range_max", 30);
            ArrayNode ranges = message.putArray("ranges");
            for (int i = 0; i < scan.beams().size(); i += 2) {
                ranges.add(
                        scan.beams().get(i).hit()
                                ? (Float) (float) scan.beams().get(i).length()
                                : null);
            }
            publish("/scan", message);
        }
        Pose odometry = Poses.relative(start, truth);
        ObjectNode message = stamped(time, "odom");
        ObjectNode pose = message.putObject("pose").putObject("pose");
        pose.putObject("position").put("x", odometry.x()).put("y", odometry.y());
        pose.putObject("orientation")
                .put("x", 0)
                .put("y", 0)
                .put("z", Math.sin(odometry.heading() / 2))
                .put("w", Math.cos(odometry.heading() / 2));
        publish("/odom", message);
    }

    private static ObjectNode stamped(double time, String frame) {
        ObjectNode message = JSON.createObjectNode();
        message.putObject("header")
                .put("frame_id", frame)
                .putObject("stamp")
                .put("sec", 1_700_000_000 + (int) time)
                .put("nanosec", (int) (time % 1 * 1e9));
        return message;
    }

    private void publish(String topic, JsonNode message) {
        String text = JSON.createObjectNode()
                .put("op", "publish")
                .put("topic", topic)
                .set("msg", message)
                .toString();
        subscriptions.stream()
                .filter(it -> it.getKey().equals(topic))
                .forEach(it -> it.getValue().send(text));
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
