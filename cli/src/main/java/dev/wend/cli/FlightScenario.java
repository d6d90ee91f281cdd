package dev.wend.cli;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightExecutor;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.explore.Exploration;
import dev.wend.explore.ExploreOptions;
import dev.wend.explore.Explorer;
import dev.wend.formats.FlightFiles;
import dev.wend.formats.StoredFlight;
import dev.wend.formats.internal.plan.NumberTable;
import dev.wend.formats.internal.plan.PlanWriter;
import dev.wend.formats.internal.plan.SampleColumns;
import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.internal.query.PlanDigest;
import dev.wend.planners.internal.flight.FlightMethods;
import dev.wend.report.internal.html.PlanReport;
import dev.wend.report.internal.html.RunLog;
import dev.wend.report.internal.svg.FlightSvg;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** The commands for a quadrotor. */
record FlightScenario(FlightProblem problem) implements Scenario<StoredFlight> {
    private static final List<String> STEP_COLUMNS = List.of(
            "t", "ref_x", "ref_y", "ref_z", "x", "y", "z", "vx", "vy", "vz", "ax", "ay", "az", "position_error");

    @Override
    public boolean flies() {
        return true;
    }

    @Override
    public PlanDocuments plan(PlanRequest request) {
        UsageException.require(() -> FlightMethods.requireKnown(request.planner(), request.options()));
        Function<FlightProblem, FlightPlan> planner = narrowed -> FlightMethods.plan(
                request.planner(), () -> request.queries().apply(narrowed), request.options(), request.flown());
        FlightPlan plan = request.reserve().fly(problem, planner);
        List<FlightSample> samples =
                plan instanceof FlightPlan.Solved ? plan.trajectory().samples() : List.of();
        return new PlanDocuments(
                PlanDigest.of(plan),
                PlanWriter.fields(plan),
                () -> SampleColumns.table(samples),
                title -> FlightSvg.svg(title, problem, plan),
                title -> PlanReport.html(title, problem, plan));
    }

    @Override
    public StoredFlight readPlan(Path file) {
        return FlightFiles.readPlan(file);
    }

    @Override
    public Verdict verify(StoredFlight plan) {
        return plan.verify(problem);
    }

    @Override
    public String summary(StoredFlight plan) {
        FlightTrajectory trajectory = new FlightTrajectory(plan.samples());
        return PlanSummary.of(trajectory.duration(), trajectory.length());
    }

    @Override
    public Supplier<RunRecord> drive(
            StoredFlight plan,
            Optional<String> refusal,
            DriverArguments robot,
            TrackingArguments tracking,
            Context context) {
        FlightDriver driver = robot.driver(problem, context);
        DriveOptions options = tracking.inTheAir();
        if (refusal.isEmpty() && robot.isHardware() && !robot.isDryRun()) {
            context.say("the flight begins once the vehicle hovers at the start, armed and in Offboard or Guided mode");
        }
        return () -> {
            FlightRun run = refusal.isPresent()
                    ? new FlightRun(Run.Cause.INVALID_PLAN, refusal.get(), false, List.of())
                    : new FlightExecutor(problem, new FlightTrajectory(plan.samples()), options).run(driver);
            return recordOf(run, plan.samples(), options);
        };
    }

    @Override
    public Exploration<RunRecord> explore(
            ExploreArguments exploring, DriverArguments robot, TrackingArguments tracking, Context context) {
        FlightDriver driver = robot.driver(problem, context);
        Lidar lidar = exploring.lidar(problem, driver);
        ExploreOptions options = exploring.options(tracking.inTheAir(), robot.seed());
        Exploration<FlightRun> made = UsageException.check(() -> Explorer.fly(problem, driver, lidar, options));
        return new Exploration<>(recordOf(made.run(), List.of(), options.driving()), made.replans(), made.map());
    }

    private RunRecord recordOf(FlightRun run, List<FlightSample> plan, DriveOptions options) {
        return new RunRecord(
                new Run(run.cause(), run.reason(), run.stopSent(), List.of()),
                run.maxPositionError(),
                OptionalDouble.empty(),
                NumberTable.of(STEP_COLUMNS, run.steps(), FlightScenario::values),
                () -> RunLog.of(problem, plan, run, options.maxError()));
    }

    private static double[] values(FlightRun.Step step) {
        DoubleStream.Builder row = DoubleStream.builder().add(step.time());
        FlightSample setpoint = step.setpoint();
        NumberTable.flatten(List.of(step.reference(), step.position(), setpoint.velocity(), setpoint.acceleration()))
                .forEach(row);
        return row.add(step.positionError()).build().toArray();
    }
}
