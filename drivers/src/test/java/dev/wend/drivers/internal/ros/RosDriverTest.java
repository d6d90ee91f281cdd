package dev.wend.drivers.internal.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wend.drivers.Course;
import dev.wend.drivers.RosOptions;
import dev.wend.drivers.Run;
import dev.wend.drivers.SteppedClock;
import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.Poses;
import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trailer;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives a model of a robot behind a model of rosbridge, over a real socket. */
@Timeout(120)
class RosDriverTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<JsonNode> received = new CopyOnWriteArrayList<>();
    private final List<JsonNode> twists = new CopyOnWriteArrayList<>();
    private SocketServer server;
    private RosOptions options;
    private RosDriver driver;
    private Course course = Course.tour();
    private Pose pose = course.problem().start().pose();
    private String frame = "odom";
    private String stampFields = "\"secs\": %d, \"nsecs\": %d";
    private String fault = "";
    private String lastMessage = "";
    private boolean cut;

    @BeforeEach
    void start() throws IOException {
        server = new SocketServer(this::receive);
        options = RosOptions.at(server.address());
    }

    @AfterEach
    void end() throws IOException {
        server.close();
    }

    private void receive(String text) {
        try {
            JsonNode message = JSON.readTree(text);
            received.add(message);
            if (message.has("msg") && message.path("topic").asText().equals(options.commandTopic())) {
                twists.add(message.at(options.stamped() ? "/msg/twist" : "/msg"));
            }
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    private Run run() {
        driver = new RosDriver(
                course.problem().robot().drive(), options, new SteppedClock(this::advance), Duration.ofMinutes(1));
        return course.run(driver);
    }

    private void advance(double from, double to) throws IOException, InterruptedException {
        if (cut) {
            return;
        }
        server.settle();
        if (!twists.isEmpty()) {
            double speed = twists.get(twists.size() - 1).at("/linear/x").asDouble();
            double turn = twists.get(twists.size() - 1).at("/angular/z").asDouble();
            turn = options.steeringAngle() ? speed * Math.tan(turn) / 2.8 : turn;
            Vector2 moved = new Vector2(
                            speed, twists.get(twists.size() - 1).at("/linear/y").asDouble())
                    .times(to - from);
            pose = Poses.compose(pose, new Pose(0, 0, moved.direction()));
            pose = Motion.arc(moved.norm(), turn * (to - from)).apply(pose);
            pose = Poses.compose(pose, new Pose(0, 0, -moved.direction()));
        }
        switch (to > 2 ? fault : "") {
            case "cut", "gone" -> {
                cutAndWait();
                return;
            }
            case "silent" -> {}
            case "repeating" -> server.send(lastMessage);
            case "nan" -> server.send(message(to).replaceFirst("\"x\": [^,]*", "\"x\": NaN"));
            case "garbage" -> server.send("<html>");
            case "error" -> server.send("{\"op\": \"status\", \"level\": \"error\", \"msg\": \"no such type\"}");
            default -> {
                lastMessage = message(to);
                server.send(lastMessage);
            }
        }
        server.settle();
    }

    private void cutAndWait() throws IOException, InterruptedException {
        cut = true;
        if (fault.equals("gone")) {
            server.close();
        }
        server.cut();
        while (isAlive()) {
            Thread.sleep(1);
        }
    }

    private boolean isAlive() {
        try {
            driver.show(course.trajectory());
            return true;
        } catch (IOException lost) {
            return false;
        }
    }

    private String message(double time) {
        String body = "{\"position\": {\"x\": " + pose.x() + ", \"y\": " + pose.y() + ", \"z\": 0}, \"orientation\": "
                + "{\"x\": 0, \"y\": 0, \"z\": " + Math.sin(pose.heading() / 2) + ", \"w\": "
                + Math.cos(pose.heading() / 2) + "}}";
        if (options.poseType() != RosOptions.PoseType.POSE_STAMPED) {
            body = "{\"pose\": " + body + ", \"covariance\": [NaN, null]}";
        }
        String stamp = String.format(Locale.ROOT, stampFields, 1_700_000_000 + (int) time, (int) (time % 1 * 1e9));
        return "{\"op\": \"publish\", \"topic\": \"" + options.poseTopic() + "\", \"msg\": {\"header\": {\"stamp\": {"
                + stamp + "}, \"frame_id\": \"" + frame + "\"}, \"pose\": " + body + "}}";
    }

    private List<String> setup() {
        return received.subList(0, 3).stream()
                .map(each -> each.path("op").asText() + " " + each.path("topic").asText() + " "
                        + each.path("type").asText())
                .toList();
    }

    private void assertEndsAtRest(Run run, Run.Cause cause) {
        assertThat(run.cause()).as(run.reason()).isEqualTo(cause);
        assertThat(run.stopSent()).isTrue();
        assertThat(twists).anyMatch(twist -> twist.at("/linear/x").asDouble() > 0.4);
        assertThat(twists.get(twists.size() - 1).toString())
                .isEqualTo("{\"linear\":{\"x\":0.0,\"y\":0.0,\"z\":0.0},\"angular\":{\"x\":0.0,\"y\":0.0,\"z\":0.0}}");
    }

    @Test
    void drivesWithTwistAndOdometryAndPublishesThePath() {
        Run run = run();
        assertEndsAtRest(run, Run.Cause.ARRIVED);
        assertThat(pose.distanceTo(course.trajectory().end().pose())).isLessThan(0.005);
        assertThat(setup())
                .containsExactly(
                        "advertise /cmd_vel geometry_msgs/Twist",
                        "advertise /wend/plan nav_msgs/Path",
                        "subscribe /odom nav_msgs/Odometry");
        JsonNode path = received.get(3).path("msg");
        assertThat(path.at("/header/frame_id").asText()).isEqualTo("map");
        assertThat(path.at("/poses/0/pose/orientation/z").asDouble()).isEqualTo(Math.sin(0.25));
        assertThat(path.at("/poses/60/pose/position/x").asDouble())
                .isEqualTo(course.trajectory().end().pose().x());
    }

    @Test
    void anOmniRobotSpinsAlongALineAndATrailerIsRefused() {
        Robot omni = Robot.omni(Shape.box(0.6, 0.4), 1, 1.5);
        Sample first = new Sample(0, pose, 0.3, 0.8, 0, 0, -0.5, 0);
        Trajectory line = new Trajectory(
                omni.drive(), List.of(first, RobotModel.of(omni.drive()).after(first, 6)));
        course = new Course(
                Problem.of(course.problem().world(), omni, pose, line.end().pose()), line);
        Run run = run();
        assertEndsAtRest(run, Run.Cause.ARRIVED);
        assertThat(run.maxPositionError()).isLessThan(0.01);
        assertThat(twists).anyMatch(twist -> twist.at("/linear/y").asDouble() < -0.5);

        Drive towing = ((Drive.Car) Course.CAR.drive()).withTrailer(new Trailer(3, Shape.box(3, 2), 1));
        assertThatThrownBy(() -> new RosDriver(towing, options, Clock.SYSTEM)).hasMessageContaining("trailer's angle");
    }

    @ParameterizedTest
    @CsvSource({"POSE_STAMPED, wheels, PoseStamped", "POSE_WITH_COVARIANCE_STAMPED, /site, PoseWithCovarianceStamped"})
    void takesRos2StampsOtherNamesAndAnOffsetForOdometryAlone(RosOptions.PoseType type, String given, String name) {
        options = options.withCommands("/r/go", true)
                .withPoses("/r/pose", type)
                .withFrames("site", "wheels", "body")
                .withOffset(new Pose(2, -1, Math.PI / 2));
        frame = given;
        pose = given.equals("wheels") ? new Pose(2, 0, 0.5 - Math.PI / 2) : pose;
        stampFields = "\"sec\": %d, \"nanosec\": %d";
        assertEndsAtRest(run(), Run.Cause.ARRIVED);
        assertThat(setup())
                .contains("advertise /r/go geometry_msgs/TwistStamped", "subscribe /r/pose geometry_msgs/" + name);
        assertThat(received.get(4).at("/msg/header").toString()).isEqualTo("{\"frame_id\":\"body\"}");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void drivesACar(boolean steeringAngle) {
        course = Course.parking();
        pose = course.problem().start().pose();
        options = options.withSteeringAngle(steeringAngle);
        assertThat(run().cause()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(pose.distanceTo(course.trajectory().end().pose())).isLessThan(0.005);
    }

    @ParameterizedTest
    @CsvSource({
        "silent, STALE_POSE, no fresh pose",
        "repeating, STALE_POSE, no fresh pose",
        "cut, LOST_LINK, lost the link",
        "nan, LOST_LINK, no valid pose",
        "garbage, LOST_LINK, other than JSON",
        "error, LOST_LINK, no such type"
    })
    void stopsOnAFaultInMidRun(String what, Run.Cause cause, String words) {
        fault = what;
        Run run = run();
        assertEndsAtRest(run, cause);
        assertThat(run.reason()).contains(words);
        assertThat(driver.now()).isBetween(2.0, 2.7);
    }

    @Test
    void saysSoIfTheServerIsGoneForGood() {
        fault = "gone";
        Run run = run();
        assertThat(run.cause()).isEqualTo(Run.Cause.LOST_LINK);
        assertThat(run.stopSent()).isFalse();
    }

    @Test
    void refusesPosesInAnUnknownFrame() {
        frame = "camera";
        assertThat(run().reason()).contains("'camera'");
        assertThat(twists).isEmpty();
    }
}
