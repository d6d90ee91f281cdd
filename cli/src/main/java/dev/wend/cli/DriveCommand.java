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
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.model.Drive;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.internal.math.Numbers;
import dev.wend.report.internal.html.RunLog;
import dev.wend.report.internal.html.RunReport;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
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
        if (input.isFlight()) {
            return fly(input.readFlight(reading), reading);
        }
        Problem problem = input.read(reading);
        StoredPlan plan = PlanFiles.read(file, problem.robot().drive());
        requireWritable(reading);
        Driver driver = robot.driver(problem, context);
        if (plan.verify(problem) instanceof Verdict.Invalid invalid) {
            String reason = "the plan is invalid: " + invalid.reason();
            return report(
                    problem,
                    plan,
                    new Run(Run.Cause.INVALID_PLAN, reason, false, List.of()),
                    DriveOptions.defaults(),
                    invalid);
        }
        Trajectory trajectory = new Trajectory(problem.robot().drive(), plan.samples());
        if (robot.isHardware() && usesAllSpeed(problem.robot(), trajectory)) {
            context.warn(
                    "the plan drives at the robot's top speed, so lost ground cannot be made up; plan with --reserve");
        }
        DriveOptions options = tracking.options(problem, trajectory, robot.seed(), context);
        ShutdownDelay delay = new ShutdownDelay();
        try {
            return report(
                    problem,
                    plan,
                    new PlanExecutor(problem, trajectory, options).run(driver),
                    options,
                    new Verdict.Valid());
        } finally {
            delay.release();
        }
    }

    private int fly(FlightProblem problem, ReadContext reading) {
        StoredFlight plan = FlightFiles.readPlan(file);
        requireWritable(reading);
        FlightDriver driver = robot.driver(problem, context);
        DriveOptions options = tracking.inTheAir();
        if (plan.verify(problem) instanceof Verdict.Invalid invalid) {
            String reason = "the plan is invalid: " + invalid.reason();
            return report(
                    problem, plan, new FlightRun(Run.Cause.INVALID_PLAN, reason, false, List.of()), options, invalid);
        }
        if (robot.isHardware() && !robot.isDryRun()) {
            context.say("the flight begins once the vehicle hovers at the start, armed and in Offboard or Guided mode");
        }
        ShutdownDelay delay = new ShutdownDelay();
        try {
            FlightRun run = new FlightExecutor(problem, new FlightTrajectory(plan.samples()), options).run(driver);
            return report(problem, plan, run, options, new Verdict.Valid());
        } finally {
            delay.release();
        }
    }

    private void requireWritable(ReadContext reading) {
        AtomicFiles.requireWritable(
                outputs.files(),
                Stream.concat(reading.files().stream(), Stream.of(file)).toList());
    }

    private static boolean usesAllSpeed(Robot robot, Trajectory trajectory) {
        return trajectory.samples().stream()
                .anyMatch(sample ->
                        Math.abs(sample.speed()) > 0.99 * robot.speed().magnitude());
    }

    private int report(Problem problem, StoredPlan plan, Run run, DriveOptions options, Verdict verdict) {
        Drive drive = problem.robot().drive();
        return outputs.write(
                context,
                robot.isDryRun(),
                run,
                run.steps().isEmpty() ? "" : largest(run.maxPositionError()),
                RunFiles.json(run, drive, robot.name(), robot.isDryRun()),
                () -> RunFiles.csv(run, drive),
                () -> page(RunLog.of(problem, plan.samples(), run, options.maxError()), verdict));
    }

    private int report(FlightProblem problem, StoredFlight plan, FlightRun run, DriveOptions options, Verdict verdict) {
        return outputs.write(
                context,
                robot.isDryRun(),
                new Run(run.cause(), run.reason(), run.stopSent(), List.of()),
                run.steps().isEmpty() ? "" : largest(run.maxPositionError()),
                RunFiles.json(run, robot.name(), robot.isDryRun()),
                () -> RunFiles.csv(run),
                () -> page(RunLog.of(problem, plan.samples(), run, options.maxError()), verdict));
    }

    private static String largest(double error) {
        return "; largest error " + Numbers.text(error) + " m";
    }

    private String page(RunLog log, Verdict verdict) {
        return RunReport.drive(String.valueOf(input.file().getFileName()), RunOutputs.label(robot), log, verdict);
    }
}
