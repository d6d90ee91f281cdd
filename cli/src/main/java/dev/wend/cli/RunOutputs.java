package dev.wend.cli;

import dev.wend.drivers.Run;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.Wording;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code wend drive} and {@code wend explore} write. */
final class RunOutputs {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "RUN.json",
            description = "Write the run here, not to standard output.")
    private @Nullable Path output;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write a page to replay the run in a browser. It works offline.")
    private @Nullable Path html;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the run's steps as a table.")
    private @Nullable Path csv;

    /** Returns the files that were asked for. */
    List<Path> files() {
        return Stream.of(output, html, csv).filter(Objects::nonNull).toList();
    }

    /** Returns the driver as a page names it. */
    static String label(DriverArguments robot) {
        return robot.name() + (robot.isDryRun() ? " (dry run, nothing was sent)" : "");
    }

    /**
     * Says how a run ended, writes it, and returns the exit code.
     *
     * @param detail follows the reason in the message
     */
    int write(
            Context context,
            boolean dry,
            Run ending,
            String detail,
            String json,
            Supplier<String> table,
            Supplier<String> page) {
        context.say((dry ? "dry run, nothing was sent: " : "") + Wording.of(ending.status()) + ": " + ending.reason()
                + detail);
        if (output != null) {
            AtomicFiles.write(output, json);
        } else if (!dry) {
            context.out().print(json);
        }
        context.out().flush();
        if (csv != null) {
            AtomicFiles.write(csv, table.get());
        }
        if (html != null) {
            AtomicFiles.write(html, page.get());
        }
        return ending.cause() == Run.Cause.FAULT
                ? Exit.FAULT
                : ending.cause() == Run.Cause.ARRIVED ? Exit.DONE : Exit.FAILED;
    }
}
