package dev.wend.cli;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Driver;
import dev.wend.drivers.PlanExecutor;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightExecutor;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.formats.FlightFiles;
import dev.wend.formats.PlanFiles;
import dev.wend.formats.StoredFlight;
import dev.wend.formats.StoredPlan;
import dev.wend.formats.internal.Outputs;
import dev.wend.formats.internal.Reading;
import dev.wend.formats.internal.Words;
import dev.wend.model.Drive;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.internal.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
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
        if (input.isFlight()) {
            return fly(input.readFlight(reading), reading);
        }
        Problem problem = input.read(reading);
        StoredPlan plan = PlanFiles.read(file, problem.robot().drive());
        requireWritable(reading);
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

    private int fly(FlightProblem problem, Reading reading) {
        StoredFlight plan = FlightFiles.readPlan(file);
        requireWritable(reading);
        FlightDriver driver = robot.driver(problem, context);
        DriveOptions options = tracking.inTheAir();
        if (plan.verify(problem) instanceof Verdict.Invalid invalid) {
            return report(new FlightRun(
                    Run.Cause.INVALID_PLAN, "the plan is invalid: " + invalid.reason(), false, List.of()));
        }
        if (robot.isHardware() && !robot.isDryRun()) {
            context.say("the flight begins once the vehicle hovers at the start, armed and in Offboard or Guided mode");
        }
        ShutdownDelay delay = new ShutdownDelay();
        try {
            return report(new FlightExecutor(problem, new FlightTrajectory(plan.samples()), options).run(driver));
        } finally {
            delay.release();
        }
    }

    private void requireWritable(Reading reading) {
        Outputs.requireWritable(
                Stream.of(output, csv).filter(Objects::nonNull).toList(),
                Stream.concat(reading.files().stream(), Stream.of(file)).toList());
    }

    private static boolean usesAllSpeed(Robot robot, Trajectory trajectory) {
        return trajectory.samples().stream()
                .anyMatch(sample ->
                        Math.abs(sample.speed()) > 0.99 * robot.speed().magnitude());
    }

    private int report(Problem problem, Run run) {
        Drive drive = problem.robot().drive();
        return report(
                run,
                run.steps().isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(run.maxPositionError()),
                RunFiles.json(run, drive, robot.name(), robot.isDryRun()),
                () -> RunFiles.csv(run, drive));
    }

    private int report(FlightRun run) {
        return report(
                new Run(run.cause(), run.reason(), run.stopSent(), List.of()),
                run.steps().isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(run.maxPositionError()),
                RunFiles.json(run, robot.name(), robot.isDryRun()),
                () -> RunFiles.csv(run));
    }

    private int report(Run run, OptionalDouble error, String json, Supplier<String> table) {
        context.say((robot.isDryRun() ? "dry run, nothing was sent: " : "") + Words.of(run.status()) + ": "
                + run.reason()
                + (error.isEmpty() ? "" : "; largest error " + Numbers.text(error.getAsDouble()) + " m"));
        if (output != null) {
            Outputs.write(output, json);
        } else if (!robot.isDryRun()) {
            context.out().print(json);
        }
        context.out().flush();
        if (csv != null) {
            Outputs.write(csv, table.get());
        }
        return run.cause() == Run.Cause.FAULT ? Exit.FAULT : run.cause() == Run.Cause.ARRIVED ? Exit.DONE : Exit.FAILED;
    }
}
