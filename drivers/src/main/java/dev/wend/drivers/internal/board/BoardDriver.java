package dev.wend.drivers.internal.board;

import dev.wend.drivers.Driver;
import dev.wend.drivers.Fix;
import dev.wend.drivers.Wheels;
import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.link.ClockedLink;
import dev.wend.drivers.internal.link.Transport;
import dev.wend.model.Drive;
import dev.wend.model.Problem;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.io.IOException;
import java.util.Optional;

/**
 * What two-wheeled motor boards have in common. Nothing waits for a reply: a request goes out at one tick and its
 * answer is read at the next, so a lost one costs a tick and no more.
 */
abstract class BoardDriver extends ClockedLink implements Driver {
    /** How long a board that has answered may be silent, in seconds. */
    private static final double REPLY_TIMEOUT = 0.3;

    /** How long a board may take to answer at first, in seconds. An Arduino restarts when its port is opened. */
    private static final double BOOT = 4;

    final Transport transport;
    final Wheels wheels;
    final WheelOdometry odometry;
    private final double period;
    private double deadline;
    private boolean answered;

    BoardDriver(Problem problem, Transport transport, Wheels wheels, double period, Clock clock) {
        super(clock);
        if (!(problem.robot().drive() instanceof Drive.Unicycle)) {
            throw new IllegalArgumentException("this board drives a left and a right wheel, and cannot steer "
                    + RobotModel.of(problem.robot().drive()).describe() + "; use the ros driver");
        }
        this.transport = transport;
        this.wheels = wheels;
        this.period = period;
        odometry = new WheelOdometry(wheels, problem.start().pose());
    }

    /** Takes in bytes from the board, and returns whether they completed a reply. */
    abstract boolean receive(byte[] bytes) throws IOException;

    /** Sends whatever must be asked at each tick. */
    abstract void poll() throws IOException;

    @Override
    public final double period() {
        return period;
    }

    @Override
    public final synchronized void open() throws IOException {
        transport.open();
        deadline = now() + BOOT;
    }

    @Override
    public final synchronized Optional<Fix> read() throws IOException {
        if (receive(transport.read())) {
            answered = true;
            deadline = now() + REPLY_TIMEOUT;
        } else if (now() > deadline) {
            throw new IOException(
                    answered
                            ? "the board has not answered for " + Numbers.text(REPLY_TIMEOUT) + " s"
                            : "the board does not answer; check the port, the baud rate and the firmware");
        }
        poll();
        return odometry.fix();
    }

    @Override
    public final synchronized void close() {
        transport.close();
    }
}
