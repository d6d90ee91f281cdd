package dev.wend.cli;

import dev.wend.drivers.Driver;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.RosOptions;
import dev.wend.drivers.SimOptions;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightDrivers;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Problem;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that choose a driver. Those of another driver are refused, not ignored. */
final class DriverArguments {
    private static final List<String> NAMES = List.of("sim", "ros", "serial", "rcp", "mavlink");

    @Option(
            names = "--driver",
            paramLabel = "NAME",
            description = "One of sim, ros, serial, rcp, mavlink (default: sim).")
    private String name = "sim";

    @Option(names = "--move", description = "Really move the robot. Every driver but sim needs this or --dry-run.")
    private boolean move;

    @Option(names = "--dry-run", description = "Print what would be sent, and connect to nothing.")
    private boolean dryRun;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all random choices (default: 0).")
    private long seed;

    @ArgGroup(validate = false, heading = "%nFor sim:%n")
    private @Nullable SimArguments sim;

    @ArgGroup(validate = false, heading = "%nFor ros:%n")
    private @Nullable RosArguments ros;

    @ArgGroup(validate = false, heading = "%nFor serial and rcp:%n")
    private @Nullable BoardArguments board;

    @ArgGroup(validate = false, heading = "%nFor mavlink:%n")
    private @Nullable MavlinkArguments mavlink;

    String name() {
        return Wording.fold(name);
    }

    /** Returns the driver as a page names it. */
    String label() {
        return name() + (dryRun ? " (dry run, nothing was sent)" : "");
    }

    boolean isHardware() {
        return !name().equals("sim");
    }

    boolean isDryRun() {
        return dryRun;
    }

    /** Returns where the ros driver connects, for a sensor of the same robot. */
    RosOptions rosOptions() {
        return Objects.requireNonNullElseGet(ros, RosArguments::new).options(dryRun);
    }

    long seed() {
        return seed;
    }

    /** Returns a driver that is not yet connected. */
    Driver driver(Problem problem, Context context) {
        requireConsistent();
        Driver driver = UsageException.check(() -> switch (name()) {
            case "sim" -> Drivers.sim(problem, simOptions());
            case "mavlink" ->
                throw new UsageException("the mavlink driver flies a quadrotor; choose sim, ros, serial or rcp");
            case "ros" -> Drivers.ros(problem, rosOptions());
            default ->
                Objects.requireNonNullElseGet(board, BoardArguments::new).driver(problem, name(), dryRun, context);
        });
        requireConsent();
        return dryRun ? Drivers.dryRun(problem, driver, context.out()::println) : driver;
    }

    /** The same for a quadrotor. */
    FlightDriver driver(FlightProblem problem, Context context) {
        requireConsistent();
        FlightDriver driver = UsageException.check(() -> switch (name()) {
            case "sim" -> FlightDrivers.sim(problem, simOptions());
            case "mavlink" ->
                Objects.requireNonNullElseGet(mavlink, MavlinkArguments::new).driver(dryRun);
            default ->
                throw new UsageException("the " + name() + " driver cannot fly a quadrotor; choose sim or mavlink");
        });
        requireConsent();
        return dryRun ? FlightDrivers.dryRun(problem, driver, context.out()::println) : driver;
    }

    private SimOptions simOptions() {
        return Objects.requireNonNullElseGet(sim, SimArguments::new).options(seed);
    }

    private void requireConsistent() {
        if (!NAMES.contains(name())) {
            throw new UsageException(
                    "there is no driver " + Wording.quote(name) + "; choose one of " + String.join(", ", NAMES));
        }
        refuse(sim, "sim");
        refuse(ros, "ros");
        refuse(board, "serial", "rcp");
        refuse(mavlink, "mavlink");
        if (move && dryRun) {
            throw new UsageException("--move and --dry-run contradict each other; give one");
        }
    }

    private void requireConsent() {
        if (isHardware() && !move && !dryRun) {
            throw new UsageException(
                    "this would move a real robot; add --move, or --dry-run to see what would be sent");
        }
    }

    private void refuse(@Nullable Object group, String... owners) {
        if (group != null && !List.of(owners).contains(name())) {
            throw new UsageException("the driver is " + name() + ", but some options are for --driver "
                    + String.join(" or ", owners) + "; see --help");
        }
    }

    /** The options of the {@code sim} driver. */
    static final class SimArguments {
        @Option(names = "--slip", paramLabel = "SHARE", description = "The share of speed and turning that is lost.")
        private Double slip = 0.0;

        @Option(names = "--turn-slip", paramLabel = "SHARE", description = "The share of turning, if it differs.")
        private @Nullable Double turnSlip;

        @Option(names = "--lag", paramLabel = "SECONDS", description = "The actuators' time constant.")
        private Double lag = 0.0;

        @Option(names = "--delay", paramLabel = "SECONDS", description = "The time that a command takes to arrive.")
        private Double delay = 0.0;

        @Option(
                names = "--noise",
                paramLabel = "METRES",
                description = "The pose's standard deviation, in radians too.")
        private Double noise = 0.0;

        @Option(names = "--real-time", description = "Run no faster than the clock.")
        private boolean realTime;

        SimOptions options(long seed) {
            return new SimOptions(slip, Objects.requireNonNullElse(turnSlip, slip), lag, delay, noise, seed, realTime);
        }
    }

    /** The options of the {@code mavlink} driver. */
    static final class MavlinkArguments {
        /** What a dry run, which opens nothing, has for a link. The name can never exist. */
        private static final String NOWHERE = "udp:dry-run.invalid:1";

        @Option(
                names = "--link",
                paramLabel = "LINK",
                description = "udp:HOST:PORT, udpin:HOST:PORT or serial:DEVICE:BAUD. There is no default.")
        private @Nullable String link;

        @Option(
                names = "--origin",
                paramLabel = "X,Y,Z",
                description =
                        "The autopilot's local origin in the problem, whose x is east and y north (default: 0,0,0).")
        private String origin = "0,0,0";

        @Option(
                names = "--system",
                paramLabel = "ID",
                description = "The vehicle's system id (default: the first autopilot heard).")
        private @Nullable Integer system;

        FlightDriver driver(boolean dryRun) {
            if (link == null && !dryRun) {
                throw new UsageException(
                        "the mavlink driver has no default address; give --link udp:HOST:PORT, udpin:HOST:PORT or serial:DEVICE:BAUD");
            }
            return FlightDrivers.mavlink(
                    Objects.requireNonNullElse(link, NOWHERE),
                    Geometry3d.vector(Converters.numbers("--origin", origin, "X,Y,Z")),
                    system == null ? OptionalInt.empty() : OptionalInt.of(system));
        }
    }
}
