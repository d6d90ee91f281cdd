package dev.wend.cli;

import dev.wend.cli.ProblemOptions.ProblemArguments;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.model.Verdict;
import dev.wend.model.internal.math.Numbers;
import dev.wend.report.internal.html.RunLog;
import dev.wend.report.internal.html.RunReport;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code wend drive}. */
@Command(
        name = "drive",
        description = "Drives a plan in closed loop, in the simulator or on a robot, and writes the run as JSON.",
        sortOptions = false)
final class DriveCommand implements Callable<Integer> {
    private final Context context;

    @Mixin
    private RunOutputs outputs = new RunOutputs();

    @Mixin
    private ProblemArguments input = new ProblemArguments();

    @Parameters(index = "1", paramLabel = "PLAN.json", description = "The plan.")
    private Path file = Path.of("");

    @Mixin
    private TrackingArguments tracking = new TrackingArguments();

    @Mixin
    private DriverArguments robot = new DriverArguments();

    DriveCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        ReadContext reading = new ReadContext(context::warn);
        return drive(input.read(reading), reading);
    }

    private <P> int drive(Scenario<P> scenario, ReadContext reading) {
        P plan = scenario.readPlan(file);
        AtomicFiles.requireWritable(
                outputs.files(),
                Stream.concat(reading.files().stream(), Stream.of(file)).toList());
        Verdict verdict = scenario.verify(plan);
        Optional<String> refusal = verdict instanceof Verdict.Invalid invalid
                ? Optional.of("the plan is invalid: " + invalid.reason())
                : Optional.empty();
        Supplier<Scenario.RunRecord> prepared = scenario.drive(plan, refusal, robot, tracking, context);
        return ShutdownDelay.around(() -> {
            Scenario.RunRecord run = prepared.get();
            String detail = run.steps().rows().isEmpty()
                    ? ""
                    : "; largest error " + Numbers.text(run.maxPositionError()) + " m";
            Function<RunLog, String> page = log -> RunReport.drive(input.title(), robot.label(), log, verdict);
            return outputs.write(context, robot, run, detail, Map.of(), page);
        });
    }
}
