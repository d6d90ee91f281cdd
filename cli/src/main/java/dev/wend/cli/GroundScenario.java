package dev.wend.cli;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Driver;
import dev.wend.drivers.PlanExecutor;
import dev.wend.drivers.Run;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.explore.Exploration;
import dev.wend.explore.ExploreOptions;
import dev.wend.explore.Explorer;
import dev.wend.formats.PlanFiles;
import dev.wend.formats.StoredPlan;
import dev.wend.formats.internal.plan.NumberTable;
import dev.wend.formats.internal.plan.PlanWriter;
import dev.wend.formats.internal.plan.SampleColumns;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.PlanDigest;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.report.internal.html.PlanReport;
import dev.wend.report.internal.html.RunLog;
import dev.wend.report.internal.svg.PlanSvg;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * The commands for a robot on the ground.
 *
 * @param adjustments what reading changed in the problem, which its plan has to say
 */
record GroundScenario(Problem problem, List<String> adjustments) implements Scenario<StoredPlan> {
    /** A plan that is this near the top speed leaves the tracker nothing to catch up with. */
    private static final double FULL_SPEED_SHARE = 0.99;

    @Override
    public boolean flies() {
        return false;
    }

    @Override
    public PlanDocuments plan(PlanRequest request) {
        PlanOptions options = request.options();
        PlannerNames.requireWarmStart(options.warmStart());
        Planner planner = UsageException.check(() -> request.planners().apply(request.planner()));
        try {
            return documents(request.reserve().plan(problem, narrowed -> planner.plan(narrowed, options)));
        } catch (IllegalArgumentException refusal) {
            PlannerNames.blameUser(refusal, options);
            throw refusal;
        }
    }

    PlanDocuments documents(Plan made) {
        Plan plan = new PlanAmendment(adjustments, "").applyTo(made);
        List<Sample> samples = plan instanceof Plan.Solved ? plan.trajectory().samples() : List.of();
        return new PlanDocuments(
                PlanDigest.of(plan),
                PlanWriter.fields(plan),
                () -> SampleColumns.table(problem.robot().drive(), samples),
                title -> PlanSvg.svg(title, problem, plan),
                title -> PlanReport.html(title, problem, plan));
    }

    @Override
    public StoredPlan readPlan(Path file) {
        return PlanFiles.read(file, problem.robot().drive());
    }

    @Override
    public Verdict verify(StoredPlan plan) {
        return plan.verify(problem);
    }

    @Override
    public String summary(StoredPlan plan) {
        Trajectory trajectory = new Trajectory(problem.robot().drive(), plan.samples(), plan.visits());
        return PlanSummary.of(trajectory.duration(), trajectory.length());
    }

    @Override
    public Supplier<RunRecord> drive(
            StoredPlan plan,
            Optional<String> refusal,
            DriverArguments robot,
            TrackingArguments tracking,
            Context context) {
        Driver driver = robot.driver(problem, context);
        if (refusal.isPresent()) {
            Run refused = new Run(Run.Cause.INVALID_PLAN, refusal.get(), false, List.of());
            return () -> recordOf(refused, plan.samples(), DriveOptions.defaults());
        }
        Trajectory trajectory = new Trajectory(problem.robot().drive(), plan.samples(), plan.visits());
        double fullSpeed = FULL_SPEED_SHARE * problem.robot().speed().magnitude();
        if (robot.isHardware()
                && trajectory.samples().stream().anyMatch(at -> Numbers.norm(at.speed(), at.sideways()) > fullSpeed)) {
            context.warn(
                    "the plan drives at the robot's top speed, so lost ground cannot be made up; plan with --reserve");
        }
        DriveOptions options = UsageException.check(() -> tracking.options(problem, trajectory, robot.seed(), context));
        PlanExecutor executor = UsageException.check(() -> new PlanExecutor(problem, trajectory, options));
        return () -> recordOf(executor.run(driver), plan.samples(), options);
    }

    @Override
    public Exploration<RunRecord> explore(
            ExploreArguments exploring, DriverArguments robot, TrackingArguments tracking, Context context) {
        Driver driver = robot.driver(problem, context);
        Lidar lidar = exploring.lidar(problem, driver, robot);
        ExploreOptions options = exploring.options(tracking.withoutPlan(), robot.seed());
        Exploration<Run> made = UsageException.check(() -> Explorer.drive(problem, driver, lidar, options));
        return new Exploration<>(recordOf(made.run(), List.of(), options.driving()), made.replans(), made.map());
    }

    private RunRecord recordOf(Run run, List<Sample> plan, DriveOptions options) {
        RobotModel model = RobotModel.of(problem.robot().drive());
        List<String> columns = new ArrayList<>(List.of("t", "ref_x", "ref_y", "ref_theta", "x", "y", "theta", "v"));
        columns.addAll(List.of(model.names().turnKey(), "position_error", "heading_error"));
        if (!model.isSimple()) {
            columns.addAll(model.isHolonomic() ? List.of("sideways") : List.of("ref_trailer", "trailer"));
        }
        return new RunRecord(
                run,
                run.maxPositionError(),
                OptionalDouble.of(run.maxHeadingError()),
                NumberTable.of(columns, run.steps(), step -> values(step, model)),
                () -> RunLog.of(problem, plan, run, options.maxError()));
    }

    private static double[] values(Run.Step step, RobotModel model) {
        double heading = Angles.nearest(step.pose().heading(), step.reference().heading());
        DoubleStream common = DoubleStream.of(
                step.time(),
                step.reference().x(),
                step.reference().y(),
                step.reference().heading(),
                step.pose().x(),
                step.pose().y(),
                heading,
                step.command().meanSpeed(),
                step.command().meanTurn(),
                step.positionError(),
                step.headingError());
        DoubleStream own = model.isHolonomic()
                ? DoubleStream.of(step.command().meanSideways())
                : DoubleStream.of(
                        step.reference().heading() - step.reference().hitch(),
                        heading - step.pose().hitch());
        return (model.isSimple() ? common : DoubleStream.concat(common, own)).toArray();
    }
}
