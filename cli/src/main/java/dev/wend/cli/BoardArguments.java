package dev.wend.cli;

import dev.wend.drivers.Driver;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.Wheels;
import dev.wend.formats.internal.Quantities;
import dev.wend.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the {@code serial} and {@code rcp} drivers. */
final class BoardArguments {
    private static final int RCP_BAUD = 115200;

    @Option(names = "--port", paramLabel = "DEVICE", description = "The serial port. There is no default.")
    private @Nullable String port;

    @Option(names = "--baud", paramLabel = "N", description = "Its speed (default: 57600 for serial, 115200 for rcp).")
    private @Nullable Integer baud;

    @Option(
            names = "--wheels",
            paramLabel = "RADIUS,TRACK,TICKS",
            description = "The wheels' radius and distance apart in metres, and the encoder counts for one turn.")
    private @Nullable String wheels;

    @Option(
            names = "--skid",
            paramLabel = "FACTOR,PIVOT",
            description = "Skid steer: the effective track over the real one, and metres from the origin forward to"
                    + " the centre of a turn (default: 1,0).")
    private String skid = "1,0";

    @Option(names = "--board-gains", paramLabel = "KP,KD,KI,KO", description = "serial: set the board's speed loop.")
    private @Nullable String gains;

    @Option(names = "--full-speed", paramLabel = "M/S", description = "rcp: a wheel's speed at full power.")
    private @Nullable Double fullSpeed;

    Driver driver(Problem problem, String name, boolean dryRun, Context context) {
        if (port == null && !dryRun) {
            throw new UsageException("the " + name + " driver has no default port; give --port DEVICE");
        }
        if (wheels == null) {
            throw new UsageException("the " + name + " driver needs --wheels RADIUS,TRACK,TICKS");
        }
        String device = Objects.requireNonNullElse(port, "(dry run)");
        double[] sizes = Converters.numbers("--wheels", wheels, "RADIUS,TRACK,TICKS");
        double[] skidding = Converters.numbers("--skid", skid.contains(",") ? skid : skid + ",0", "FACTOR,PIVOT");
        Wheels geometry = new Wheels(sizes[0], sizes[1], sizes[2], skidding[0], skidding[1]);
        if (name.equals("serial")) {
            if (fullSpeed != null) {
                throw new UsageException("--full-speed goes with --driver rcp");
            }
            return Drivers.serial(
                    problem, device, Objects.requireNonNullElse(baud, Drivers.ARDUINO_BAUD), geometry, boardGains());
        }
        if (gains != null) {
            throw new UsageException("--board-gains goes with --driver serial");
        }
        if (fullSpeed == null) {
            throw new UsageException("the rcp driver needs --full-speed, a wheel's speed at full power in m/s");
        }
        int bitRate = Objects.requireNonNullElse(baud, RCP_BAUD);
        return Drivers.rcp(problem, device, bitRate, geometry, fullSpeed, line -> context.say("board: " + line));
    }

    private List<Integer> boardGains() {
        return gains == null
                ? List.of()
                : Arrays.stream(Converters.numbers("--board-gains", gains, "KP,KD,KI,KO"))
                        .mapToObj(Quantities::whole)
                        .toList();
    }
}
