package dev.wend.cli;

import dev.wend.drivers.SimOptions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the {@code sim} driver. */
final class SimArguments {
    @Option(names = "--slip", paramLabel = "SHARE", description = "The share of speed and turning that is lost.")
    private Double slip = 0.0;

    @Option(names = "--turn-slip", paramLabel = "SHARE", description = "The share of turning, if it differs.")
    private @Nullable Double turnSlip;

    @Option(names = "--lag", paramLabel = "SECONDS", description = "The actuators' time constant.")
    private Double lag = 0.0;

    @Option(names = "--delay", paramLabel = "SECONDS", description = "The time that a command takes to arrive.")
    private Double delay = 0.0;

    @Option(names = "--noise", paramLabel = "METRES", description = "The pose's standard deviation, in radians too.")
    private Double noise = 0.0;

    @Option(names = "--real-time", description = "Run no faster than the clock.")
    private boolean realTime;

    SimOptions options(long seed) {
        return new SimOptions(slip, Objects.requireNonNullElse(turnSlip, slip), lag, delay, noise, seed, realTime);
    }
}
