package dev.wend.cli;

import dev.wend.drivers.Run;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.plan.RunFile;
import dev.wend.report.internal.html.RunLog;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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

    /**
     * Says how a run ended, writes it, and returns the exit code.
     *
     * @param detail follows the reason in the message
     * @param extra figures that follow the errors in the run file
     */
    int write(
            Context context,
            DriverArguments robot,
            Scenario.RunRecord run,
            String detail,
            Map<String, Number> extra,
            Function<RunLog, String> page) {
        Run ending = run.ending();
        boolean dry = robot.isDryRun();
        String status = Wording.of(ending.status());
        context.say((dry ? "dry run, nothing was sent: " : "") + status + ": " + ending.reason() + detail);
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("max_position_error", run.maxPositionError());
        run.maxHeadingError().ifPresent(error -> figures.put("max_heading_error", error));
        figures.putAll(extra);
        String cause = Wording.of(ending.cause());
        RunFile file =
                new RunFile(status, cause, ending.reason(), robot.name(), dry, ending.stopSent(), figures, run.steps());
        // A dry run has printed its commands on standard output, and the run would be lost among them.
        if (output != null || !dry) {
            context.emit(output, file.json());
        }
        context.out().flush();
        if (csv != null) {
            AtomicFiles.write(csv, run.steps().csv());
        }
        if (html != null) {
            AtomicFiles.write(html, page.apply(run.log().get()));
        }
        return ending.cause() == Run.Cause.FAULT
                ? Exit.FAULT
                : ending.cause() == Run.Cause.ARRIVED ? Exit.DONE : Exit.FAILED;
    }
}
