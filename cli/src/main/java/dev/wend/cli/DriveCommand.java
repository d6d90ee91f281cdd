package dev.wend.cli;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Driver;
import dev.wend.drivers.PlanExecutor;
import dev.wend.drivers.Run;
import dev.wend.formats.PlanFiles;
import dev.wend.formats.StoredPlan;
import dev.wend.formats.internal.Outputs;
import dev.wend.formats.internal.Reading;
import dev.wend.formats.internal.Words;
import dev.wend.model.Drive;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.internal.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wend drive}. */
@Command(
        name = "drive",
        description = "Drives a plan in closed loop, in the simulator or on a robot, and writes the run as JSON.",
        sortOptions = false)
final class DriveCommand implements Callable<Integer> {
    private final Context context;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "RUN.json",
            description = "Write the run here, not to standard output.")
    private @Nullable Path output;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the run's steps as a table.")
    private @Nullable Path csv;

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
        Reading reading = new Reading(context::warn);
        Problem problem = input.read(reading);
        StoredPlan plan = PlanFiles.read(file, problem.robot().drive());
        Outputs.requireWritable(
                Stream.of(output, csv).filter(Objects::nonNull).toList(),
                Stream.concat(reading.files().stream(), Stream.of(file)).toList());
        Driver driver = robot.driver(problem, context);
        if (plan.verify(problem) instanceof Verdict.Invalid invalid) {
            String reason = "the plan is invalid: " + invalid.reason();
            return report(problem, new Run(Run.Cause.INVALID_PLAN, reason, false, List.of()));
        }
        Trajectory trajectory = new Trajectory(problem.robot().drive(), plan.samples());
        if (robot.isHardware() && usesAllSpeed(problem.robot(), trajectory)) {
            context.warn(
                    "the plan drives at the robot's top speed, so lost ground cannot be made up; plan with --reserve");
        }
        DriveOptions options = tracking.options(problem, trajectory, robot.seed(), context);
        ShutdownDelay delay = new ShutdownDelay();
        try {
            return report(problem, new PlanExecutor(problem, trajectory, options).run(driver));
        } finally {
            delay.release();
        }
    }

    private static boolean usesAllSpeed(Robot robot, Trajectory trajectory) {
        return trajectory.samples().stream()
                .anyMatch(sample ->
                        Math.abs(sample.speed()) > 0.99 * robot.speed().magnitude());
    }

    private int report(Problem problem, Run run) {
        context.say((robot.isDryRun() ? "dry run, nothing was sent: " : "") + Words.of(run.status()) + ": "
                + run.reason()
                + (run.steps().isEmpty() ? "" : "; largest error " + Numbers.text(run.maxPositionError()) + " m"));
        Drive drive = problem.robot().drive();
        if (output != null) {
            Outputs.write(output, RunFiles.json(run, drive, robot.name(), robot.isDryRun()));
        } else if (!robot.isDryRun()) {
            context.out().print(RunFiles.json(run, drive, robot.name(), false));
        }
        context.out().flush();
        if (csv != null) {
            Outputs.write(csv, RunFiles.csv(run, drive));
        }
        return run.cause() == Run.Cause.FAULT ? Exit.FAULT : run.cause() == Run.Cause.ARRIVED ? Exit.DONE : Exit.FAILED;
    }
}
