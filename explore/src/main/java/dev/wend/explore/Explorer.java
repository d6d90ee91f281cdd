package dev.wend.explore;

import dev.wend.drivers.Driver;
import dev.wend.drivers.PlanExecutor;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightExecutor;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.explore.internal.AirCraft;
import dev.wend.explore.internal.GroundCraft;
import dev.wend.explore.internal.Lookout;
import dev.wend.explore.internal.Navigator;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightTrajectory;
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
     * @throws IllegalArgumentException before anything is opened, if the robot cannot stand still, the lidar does not see
     *     beyond it, or the cells are too small for the bounds or the range
     */
    public static Exploration<Run> drive(Problem problem, Driver driver, Lidar lidar, ExploreOptions options) {
        return drive(problem, driver, lidar, options, Lookout.worker());
    }

    /** The worker does the planning for a real robot. */
    static Exploration<Run> drive(
            Problem problem, Driver driver, Lidar lidar, ExploreOptions options, ExecutorService worker) {
        World bare =
                World.of(problem.world().bounds()).withConfine(problem.world().confine());
        Problem blind = new Problem(
                bare,
                problem.robot(),
                problem.start(),
                problem.goal(),
                problem.tolerance(),
                problem.objective(),
                problem.program());
        GroundCraft craft = new GroundCraft(blind, lidar.range(), options);
        Navigator<Trajectory> navigator = new Navigator<>(craft, lidar.range(), options.listener());
        try (Lookout lookout = new Lookout(lidar, navigator, driver.truth().isPresent(), worker)) {
            PlanExecutor executor = new PlanExecutor(
                    craft.leg(navigator.first()),
                    navigator.first(),
                    options.driving().withListener(step -> {
                        options.driving().listener().accept(step);
                        lookout.tick(step.time());
                    }));
            navigator.connect(
                    (leg, time, last) -> executor.replace(last ? craft.lastLeg(leg) : craft.leg(leg), leg, time));
            Run run = lookout.run(driver, executor::cancel, () -> executor.run(driver), failed -> failed);
            Run ending = lookout.ending(run.cause(), run.reason());
            return new Exploration<>(
                    new Run(ending.cause(), ending.reason(), run.stopSent(), run.steps()),
                    navigator.replans(),
                    craft.map());
        }
    }

    /** Does the same in the air. However the run ends, the vehicle holds its position. */
    public static Exploration<FlightRun> fly(
            FlightProblem problem, FlightDriver driver, Lidar lidar, ExploreOptions options) {
        Airspace bare =
                new Airspace(problem.airspace().bounds(), problem.airspace().confine(), List.of());
        FlightProblem blind = new FlightProblem(
                bare, problem.robot(), problem.start(), problem.goal(), problem.tolerance(), problem.program());
        AirCraft craft = new AirCraft(blind, lidar.range(), options);
        Navigator<FlightTrajectory> navigator = new Navigator<>(craft, lidar.range(), options.listener());
        try (Lookout lookout = new Lookout(lidar, navigator, driver.truth().isPresent(), Lookout.worker())) {
            FlightExecutor executor =
                    new FlightExecutor(craft.leg(navigator.first()), navigator.first(), options.driving());
            navigator.connect(
                    (leg, time, last) -> executor.replace(last ? craft.lastLeg(leg) : craft.leg(leg), leg, time));
            FlightRun run = lookout.run(
                    driver,
                    executor::cancel,
                    () -> executor.run(driver, step -> lookout.tick(step.time())),
                    failed -> new FlightRun(failed.cause(), failed.reason(), false, List.of()));
            Run ending = lookout.ending(run.cause(), run.reason());
            return new Exploration<>(
                    new FlightRun(ending.cause(), ending.reason(), run.stopSent(), run.steps()),
                    navigator.replans(),
                    craft.map());
        }
    }
}
