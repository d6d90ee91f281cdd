package dev.wend.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.drivers.Command;
import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Run;
import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.ros.RosDriver;
import dev.wend.drivers.sensing.Lidars;
import dev.wend.explore.internal.ExplorationLoop;
import dev.wend.model.Bounds;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.World;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Explores through real sockets, with planning on its own thread. The clock jumps once that thread is idle, or is held
 * up in a replan that is to take a set time.
 */
@Timeout(240)
class RosExplorerTest implements Clock {
    private static final Problem PROBLEM = Problem.of(
            World.of(new Bounds(0, 0, 4.5, 3), Shape.box(new Point(2.71, 0.7), 0.2, 1.4, 0.05)),
            Robot.unicycle(Shape.box(0.5, 0.4), 1, 2),
            Start.at(new Pose(0.6, 1, 0.2)),
            Goal.at(3.7, 1.2));
    private static final double RANGE = 1.8;

    private final ExecutorService worker = ExplorationLoop.worker();
    private final List<Thread> planners = new ArrayList<>();
    private RosRobot robot;
    private volatile double time;
    private volatile double heldUntil;

    @Override
    public double now() {
        return time;
    }

    @Override
    public void sleepUntil(double until) throws InterruptedException {
        Future<?> idle = worker.submit(() -> {});
        while (!idle.isDone() && heldUntil <= time) {
            LockSupport.parkNanos(50_000);
        }
        robot.settle();
        robot.advance(until);
        time = until;
        robot.settle();
    }

    private Exploration<Run> explore(String planner, Consumer<Run.Step> eachStep, Runnable eachReplan)
            throws IOException {
        try (RosRobot model = new RosRobot(PROBLEM, RANGE)) {
            robot = model;
            Exploration<Run> result = Explorer.drive(
                    PROBLEM,
                    new RosDriver(PROBLEM.robot().drive(), model.options(), this),
                    Lidars.ros(model.options(), "/scan", RosRobot.MOUNT, RANGE),
                    ExploreOptions.defaults()
                            .withPlanner(planner)
                            .withMargin(0.12)
                            .withDriving(DriveOptions.defaults().withListener(eachStep))
                            .withListener(replan -> {
                                planners.add(Thread.currentThread());
                                eachReplan.run();
                            }),
                    worker);
            assertThat(model.body.read().orElseThrow().contact()).isFalse();
            assertThat(model.twist()).isEqualTo(Command.steady(1, 0, 0));
            assertThat(worker.isShutdown()).isTrue();
            return result;
        }
    }

    private void think(double seconds) {
        heldUntil = time + seconds;
        while (time < heldUntil && !worker.isShutdown()) {
            LockSupport.parkNanos(50_000);
        }
    }

    @ParameterizedTest
    @CsvSource({"miqp, 0", "prm, 0.3", "miqp, 1.5"})
    void arrivesHoweverLongAReplanTakes(String planner, double seconds) throws IOException {
        Exploration<Run> result = explore(planner, step -> {}, () -> think(seconds));
        assertThat(result.run().cause()).as(result.run().reason()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(robot.body.truth().orElseThrow().distanceTo(new Pose(3.7, 1.2, 0)))
                .isLessThan(0.06);
        assertThat(planners).isNotEmpty().doesNotContain(Thread.currentThread());
        assertThat(result.map().state(51, 20, 0)).as("the wall's face").isEqualTo(SeenMap.State.OCCUPIED);
        assertThat(robot.longestPath).as("poses in a leg's path").isBetween(2, 30);
        assertThat(result.replans())
                .as("a slow planner's routes are taken, all but its first")
                .hasSizeLessThan(6);
    }

    @Test
    void stopsWhenTheScansCease() throws IOException {
        Run run = explore("miqp", step -> robot.scanning = step.time() < 0.5, () -> {})
                .run();
        assertThat(run.cause()).isEqualTo(Run.Cause.LOST_LINK);
        assertThat(run.reason()).contains("no scan");
        assertThat(robot.body.truth().orElseThrow().x()).isBetween(0.7, 2.0);
    }

    @Test
    void anErrorOnThePlanningThreadStopsTheRobot() throws IOException {
        Runnable overflow = () -> {
            throw new StackOverflowError();
        };
        Run run = explore("prm", step -> {}, overflow).run();
        assertThat(run.cause()).isEqualTo(Run.Cause.FAULT);
        assertThat(run.reason()).contains("StackOverflowError");
    }
}
