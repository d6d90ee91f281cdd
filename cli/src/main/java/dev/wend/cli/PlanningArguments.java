package dev.wend.cli;

import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.Wording;
import dev.wend.model.PlanOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a run that {@code plan} and {@code bench} share. */
final class PlanningArguments {
    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop after this time. Without it a run ends by itself within 10 s.")
    private @Nullable Duration timeLimit;

    @Option(
            names = "--within",
            paramLabel = "SHARE",
            description = "Stop once nothing can beat the trajectory by more than this, such as 1%%.")
    private @Nullable String within;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all random choices (default: 0).")
    private long seed;

    @Option(
            names = "--gap",
            paramLabel = "FRACTION",
            description = "The gap of the discrete program at which its solver may stop (default: 1e-4).")
    private @Nullable Double gap;

    @Option(
            names = "--sampler",
            paramLabel = "NAME",
            description = "Where a roadmap draws its samples (default: auto).")
    private String sampler = PlanOptions.defaults().sampler();

    PlanOptions toOptions() {
        return UsageException.check(() -> {
            PlanOptions options = PlanOptions.defaults().withSeed(seed).withSampler(Wording.fold(sampler));
            options = timeLimit == null ? options : options.withTimeLimit(timeLimit);
            options = within == null ? options : options.withStopWithin(Quantities.share(within));
            return gap == null ? options : options.withGap(gap);
        });
    }
}
