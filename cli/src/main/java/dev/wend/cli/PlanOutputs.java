package dev.wend.cli;

import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.plan.PlanWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code wend plan} writes. */
final class PlanOutputs {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "PLAN.json",
            description = "Write the plan here, not to standard output.")
    private @Nullable Path output;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write a page to explore the plan in a browser. It works offline.")
    private @Nullable Path html;

    @Option(
            names = "--svg",
            paramLabel = "FILE",
            description = "Draw the world, the planner's work and the swept footprint.")
    private @Nullable Path svg;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the trajectory's samples as a table.")
    private @Nullable Path csv;

    /** Returns the files that were asked for. */
    List<Path> files() {
        return Stream.of(output, html, svg, csv).filter(Objects::nonNull).toList();
    }

    /** Returns whether one of them shows the planner's work. */
    boolean needLayers() {
        return html != null || svg != null;
    }

    void write(Context context, String title, Scenario.PlanDocuments plan) {
        context.emit(output, PlanWriter.json(plan.fields()));
        write(csv, () -> plan.samples().get().csv());
        write(svg, () -> plan.svg().apply(title));
        write(html, () -> plan.html().apply(title));
    }

    private static void write(@Nullable Path file, Supplier<String> text) {
        if (file != null) {
            AtomicFiles.write(file, text.get());
        }
    }
}
