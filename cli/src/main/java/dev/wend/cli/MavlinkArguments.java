package dev.wend.cli;

import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightDrivers;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the {@code mavlink} driver. */
final class MavlinkArguments {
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
            description = "The autopilot's local origin in the problem, whose x is east and y north (default: 0,0,0).")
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
