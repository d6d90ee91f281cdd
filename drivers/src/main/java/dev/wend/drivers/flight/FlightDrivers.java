package dev.wend.drivers.flight;

import dev.wend.drivers.SimOptions;
import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.link.Transport;
import dev.wend.drivers.internal.mavlink.MavlinkDriver;
import dev.wend.drivers.internal.simulation.DryRun;
import dev.wend.drivers.internal.simulation.FlightSimulator;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Vector3;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Makes the flight drivers that come with Wend. None connects before {@link FlightExecutor#run}, and each serves one run. */
public final class FlightDrivers {
    private FlightDrivers() {}

    /** Returns Chen's model with drag under his position controller, hovering at the problem's start. */
    public static FlightDriver sim(FlightProblem problem) {
        return sim(problem, SimOptions.EXACT);
    }

    /**
     * Returns a simulator. The problem is the truth, and need not be the one that was planned.
     *
     * @throws IllegalArgumentException if the options have slip
     */
    public static FlightDriver sim(FlightProblem problem, SimOptions options) {
        return new FlightSimulator(problem, options);
    }

    /**
     * Returns a PX4 or ArduPilot multicopter. The driver never arms it and never changes its mode.
     *
     * @param link {@code udp:HOST:PORT} to call, {@code udpin:HOST:PORT} to listen, or {@code serial:DEVICE:BAUD}
     * @param origin where the autopilot's local origin lies in the problem's frame, whose x is east and y north
     * @param system the vehicle's system id, or empty for the first autopilot that is heard
     * @throws IllegalArgumentException if the link is written otherwise
     */
    public static FlightDriver mavlink(String link, Vector3 origin, OptionalInt system) {
        return new MavlinkDriver(Transport.of(link), origin, system, Clock.SYSTEM);
    }

    /** Returns an exact vehicle that hands over a line for each setpoint that a driver would send. That is never opened. */
    public static FlightDriver dryRun(FlightProblem problem, FlightDriver driver, Consumer<String> lines) {
        return new DryRun.Flight(problem.start(), driver, lines);
    }
}
