package dev.wend.cli;

import dev.wend.formats.FlightFiles;
import dev.wend.formats.PlanFiles;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.plan.FlightColumns;
import dev.wend.formats.internal.plan.SampleColumns;
import dev.wend.model.Plan;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.report.internal.html.PlanReport;
import dev.wend.report.internal.svg.FlightSvg;
import dev.wend.report.internal.svg.PlanSvg;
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

    void write(Context context, Path source, Problem problem, Plan plan) {
        String title = String.valueOf(source.getFileName());
        // Without a trajectory the table has no rows, so that an earlier run's cannot be taken for this one's.
        List<Sample> samples = plan instanceof Plan.Solved ? plan.trajectory().samples() : List.of();
        emit(context, PlanFiles.toJson(plan));
        write(csv, () -> SampleColumns.csv(problem.robot().drive(), samples));
        write(svg, () -> PlanSvg.svg(title, problem, plan));
        write(html, () -> PlanReport.html(title, problem, plan));
    }

    void write(Context context, Path source, FlightProblem problem, FlightPlan plan) {
        String title = String.valueOf(source.getFileName());
        List<FlightSample> samples =
                plan instanceof FlightPlan.Solved ? plan.trajectory().samples() : List.of();
        emit(context, FlightFiles.toJson(plan));
        write(csv, () -> FlightColumns.csv(samples));
        write(svg, () -> FlightSvg.svg(title, problem, plan));
        write(html, () -> PlanReport.html(title, problem, plan));
    }

    private void emit(Context context, String json) {
        if (output == null) {
            context.out().print(json);
            context.out().flush();
        } else {
            AtomicFiles.write(output, json);
        }
    }

    private static void write(@Nullable Path file, Supplier<String> text) {
        if (file != null) {
            AtomicFiles.write(file, text.get());
        }
    }
}
