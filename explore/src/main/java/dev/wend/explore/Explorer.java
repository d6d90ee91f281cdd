package dev.wend.explore;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Driver;
import dev.wend.drivers.PlanExecutor;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightExecutor;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.explore.internal.AirVehicle;
import dev.wend.explore.internal.ExplorationLoop;
import dev.wend.explore.internal.ExplorationLoop.Handover;
import dev.wend.explore.internal.GroundVehicle;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.internal.query.Vias;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;
import java.util.concurrent.ExecutorService;

/**
 * Takes a robot to its goal through obstacles that only its lidar tells of. Of the problem's world, nothing but the bounds
 * is read. The robot is only ever given motions that end at rest within space that it has seen to be free.
 *
 * <pre>{@code
 * Driver robot = Drivers.sim(problem);
 * Run run = Explorer.drive(problem, robot, Lidars.sim(problem.world(), robot, 8), ExploreOptions.defaults()).run();
 * }</pre>
 *
 * <p>A simulator waits for the planner, so its runs repeat exactly. A real robot is steered by the calling thread while
 * another one plans. Interrupt the calling thread to stop it.
 */
public final class Explorer {
    private Explorer() {}

    /**
     * Opens the lidar and the driver, drives, stops the robot and closes both. A failure on the way is a result.
     *
     * @throws IllegalArgumentException before anything is opened, if the robot cannot stand still, is an omni one or has a trailer, the lidar does not see
     *     beyond it, or the cells are too small for the bounds or the range
     */
    public static Exploration<Run> drive(Problem problem, Driver driver, Lidar lidar, ExploreOptions options) {
        return drive(problem, driver, lidar, options, ExplorationLoop.worker());
    }

    /** The worker does the planning for a real robot. */
    static Exploration<Run> drive(
            Problem problem, Driver driver, Lidar lidar, ExploreOptions options, ExecutorService worker) {
        World world = problem.world();
        if (!world.zones().isEmpty()) {
            throw new IllegalArgumentException(
                    "exploring does not keep speed zones; leave them out, or lower the robot's speed to theirs");
        }
        if (!Vias.isSingleTrip(problem)) {
            throw new IllegalArgumentException("exploring cannot plan with " + Vias.beyondSingleTrip(problem)
                    + "; leave them out, or plan on a known map");
        }
        RobotModel model = RobotModel.of(problem.robot().drive());
        if (!model.isSimple()) {
            throw new IllegalArgumentException("exploring does not serve " + model.describe()
                    + "; give a unicycle or a car, or plan on a known map");
        }
        World bare = World.of(world.bounds()).withConfine(world.confine());
        Problem blind = new Problem(
                bare,
                problem.robot(),
                problem.start(),
                problem.goal(),
                problem.tolerance(),
                problem.objective(),
                problem.program());
        GroundVehicle vehicle = new GroundVehicle(blind, lidar.range(), options);
        try (ExplorationLoop<Trajectory> loop =
                new ExplorationLoop<>(vehicle, lidar, driver.truth().isPresent(), worker)) {
            DriveOptions driving = options.driving()
                    .withListener(options.driving().listener().andThen(step -> loop.tick(step.time())));
            PlanExecutor executor = new PlanExecutor(vehicle.problemOf(loop.first(), false), loop.first(), driving);
            Handover<Trajectory> handover =
                    (segment, time, last) -> executor.replace(vehicle.problemOf(segment, last), segment, time);
            Run run = loop.open(driver, handover, executor::cancel).orElseGet(() -> executor.run(driver));
            return loop.finish(
                    run.cause(), run.reason(), (cause, why) -> new Run(cause, why, run.stopSent(), run.steps()));
        }
    }

    /** Does the same in the air. However the run ends, the vehicle holds its position. */
    public static Exploration<FlightRun> fly(
            FlightProblem problem, FlightDriver driver, Lidar lidar, ExploreOptions options) {
        Airspace bare =
                new Airspace(problem.airspace().bounds(), problem.airspace().confine(), List.of());
        FlightProblem blind = new FlightProblem(
                bare, problem.robot(), problem.start(), problem.goal(), problem.tolerance(), problem.program());
        AirVehicle vehicle = new AirVehicle(blind, lidar.range(), options);
        try (ExplorationLoop<FlightTrajectory> loop =
                new ExplorationLoop<>(vehicle, lidar, driver.truth().isPresent(), ExplorationLoop.worker())) {
            FlightExecutor executor =
                    new FlightExecutor(vehicle.problemOf(loop.first(), false), loop.first(), options.driving());
            Handover<FlightTrajectory> handover =
                    (segment, time, last) -> executor.replace(vehicle.problemOf(segment, last), segment, time);
            FlightRun run = loop.open(driver, handover, executor::cancel)
                    .map(failed -> new FlightRun(failed.cause(), failed.reason(), false, List.of()))
                    .orElseGet(() -> executor.run(driver, step -> loop.tick(step.time())));
            return loop.finish(
                    run.cause(), run.reason(), (cause, why) -> new FlightRun(cause, why, run.stopSent(), run.steps()));
        }
    }
}
