package dev.wend.drivers.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wend.drivers.Command;
import dev.wend.drivers.Driver;
import dev.wend.drivers.Fix;
import dev.wend.drivers.RosOptions;
import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.Poses;
import dev.wend.drivers.internal.link.ClockedLink;
import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.robot.RobotModel;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The {@code ros} driver. A pose is as old as its arrival, since the two computers' clocks need not agree. One that
 * only repeats the last stamp is not new.
 */
public final class RosDriver extends ClockedLink implements Driver {
    private final RobotModel model;
    private final RosOptions options;
    private final Duration timeout;
    private volatile Rosbridge bridge;
    private volatile @Nullable Fix fix;
    private long stamp;
    private double steering;

    public RosDriver(Drive drive, RosOptions options, Clock clock) {
        this(drive, options, clock, Duration.ofSeconds(1));
    }

    RosDriver(Drive drive, RosOptions options, Clock clock, Duration timeout) {
        super(clock);
        model = RobotModel.of(drive);
        if (model.towing().isPresent()) {
            throw new IllegalArgumentException(
                    "the ros driver does not measure a trailer's angle, and so cannot steer one; use the sim driver, or"
                            + " write a Driver that does");
        }
        this.options = options;
        this.timeout = timeout;
        bridge = new Rosbridge(options.address(), timeout);
    }

    @Override
    public synchronized void open() throws IOException {
        connect();
        bridge.advertise(options.pathTopic(), "nav_msgs/Path", true);
        bridge.subscribe(options.poseTopic(), RosMessages.type(options.poseType()), this::receive);
    }

    private void connect() throws IOException {
        bridge.connect();
        bridge.advertise(options.commandTopic(), "geometry_msgs/Twist" + (options.stamped() ? "Stamped" : ""), false);
    }

    private void receive(JsonNode message) {
        Pose pose = RosMessages.pose(message, options.poseType());
        if (pose == null) {
            throw new IllegalArgumentException("a message on " + options.poseTopic() + " holds no valid pose for "
                    + RosMessages.type(options.poseType()));
        }
        String frame = RosMessages.frame(message);
        if (!frame.equals(RosMessages.bare(options.mapFrame()))) {
            if (!frame.equals(RosMessages.bare(options.odometryFrame()))) {
                throw new IllegalArgumentException("the poses on " + options.poseTopic() + " are in the frame '" + frame
                        + "'; name it as the map frame or the odometry frame");
            }
            pose = Poses.compose(options.offset(), pose);
        }
        long stamped = RosMessages.stamp(message);
        if (stamped == 0 || stamped != stamp) {
            stamp = stamped;
            fix = new Fix(now(), pose, false);
        }
    }

    @Override
    public Optional<Fix> read() throws IOException {
        bridge.check();
        return Optional.ofNullable(fix);
    }

    @Override
    public synchronized void show(Trajectory trajectory) throws IOException {
        bridge.send(Rosbridge.publication(options.pathTopic(), RosMessages.path(trajectory, options.mapFrame())));
    }

    @Override
    public synchronized void send(Command command) throws IOException {
        steering = model.atRest(command.meanTurn());
        bridge.send(describe(command));
    }

    @Override
    public String describe(Command command) {
        double speed = command.meanSpeed();
        double turn = options.steeringAngle() ? command.meanTurn() : model.turnRate(speed, command.meanTurn());
        ObjectNode twist = RosMessages.twist(speed + 0.0, command.meanSideways() + 0.0, turn + 0.0);
        return Rosbridge.publication(
                options.commandTopic(),
                options.stamped() ? RosMessages.stamped(options.baseFrame()).set("twist", twist) : twist);
    }

    /** Connects anew if it must: the robot may well be alive, and holding its last speed. */
    @Override
    public synchronized void stop() throws IOException {
        Command zero = Command.steady(period(), 0, steering);
        try {
            send(zero);
            bridge.confirm();
        } catch (IOException lost) {
            Rosbridge old = bridge;
            bridge = new Rosbridge(options.address(), timeout);
            try {
                connect();
                repeat(zero);
                bridge.confirm();
            } finally {
                old.close();
            }
        }
    }

    /** What a new publisher sends is lost until ROS has connected its subscribers. */
    private void repeat(Command zero) throws IOException {
        try {
            for (int i = 0; i < 10; i++) {
                send(zero);
                sleepUntil(now() + period());
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void close() {
        bridge.close();
    }
}
