package dev.wend.drivers;

import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.board.ArduinoDriver;
import dev.wend.drivers.internal.board.RcpDriver;
import dev.wend.drivers.internal.link.SerialTransport;
import dev.wend.drivers.internal.ros.RosDriver;
import dev.wend.drivers.internal.simulation.DryRun;
import dev.wend.drivers.internal.simulation.GroundSimulator;
import dev.wend.model.Problem;
import java.util.List;
import java.util.function.Consumer;

/** Makes the drivers that come with Wend. None connects before {@link PlanExecutor#run}, and each serves one run. */
public final class Drivers {
    /** The speed of ros_arduino_bridge's serial line, in baud. */
    public static final int ARDUINO_BAUD = 57600;

    private Drivers() {}

    /** Returns a simulator with exact kinematics, of the problem's robot at its start in its world. */
    public static Driver sim(Problem problem) {
        return sim(problem, SimOptions.EXACT);
    }

    /** Returns a simulator. The problem is the truth, and need not be the one that was planned. */
    public static Driver sim(Problem problem, SimOptions options) {
        return new GroundSimulator(problem, options);
    }

    /**
     * Returns a ROS 1 or ROS 2 robot behind a rosbridge server.
     *
     * @throws IllegalArgumentException for a robot with a trailer
     */
    public static Driver ros(Problem problem, RosOptions options) {
        return new RosDriver(problem.robot().drive(), options, Clock.SYSTEM);
    }

    /**
     * Returns a board that runs ros_arduino_bridge. Its odometry begins at the problem's start.
     *
     * @param gains Kp, Kd, Ki and Ko of the board's speed loop, or none to leave them alone
     * @throws IllegalArgumentException for any robot but a unicycle
     */
    public static Driver serial(Problem problem, String port, int baud, Wheels wheels, List<Integer> gains) {
        return new ArduinoDriver(problem, new SerialTransport(port, baud), wheels, gains, Clock.SYSTEM);
    }

    /**
     * Returns a board that runs {@code rcp_device.c}. Its odometry begins at the problem's start.
     *
     * @param fullSpeed a wheel's speed at full power, in m/s
     * @param log takes the board's log messages
     * @throws IllegalArgumentException for any robot but a unicycle
     */
    public static Driver rcp(
            Problem problem, String port, int baud, Wheels wheels, double fullSpeed, Consumer<String> log) {
        return new RcpDriver(problem, new SerialTransport(port, baud), wheels, fullSpeed, log, Clock.SYSTEM);
    }

    /** Returns a simulator that hands over a line for each command that a driver would send. That is never opened. */
    public static Driver dryRun(Problem problem, Driver driver, Consumer<String> lines) {
        return new DryRun.Ground(problem, driver, lines);
    }
}
