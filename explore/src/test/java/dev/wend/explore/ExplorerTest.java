package dev.wend.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.wend.drivers.Driver;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightDrivers;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.drivers.sensing.Lidars;
import dev.wend.drivers.sensing.Scan;
import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplorerTest {
    private static final Bounds ROOM = new Bounds(0, 0, 4.2, 2.8);
    private static final Shape WALL = Shape.box(new Point(2.41, 0.75), 0.2, 1.5, 0.05);
    private static final Robot NIMBLE = Robot.unicycle(Shape.box(0.5, 0.4), 2, 3);
    private static final Robot HEAVY = NIMBLE.withAcceleration(1).withDrive(new Drive.Unicycle(Range.symmetric(3), 4));

    private static Problem problem(Robot robot, Shape... obstacles) {
        return Problem.of(World.of(ROOM, obstacles), robot, new Pose(1, 1, 0), new Pose(3.6, 1, 0));
    }

    private static Exploration<Run> explore(Problem told, Problem truth, String planner, double range) {
        Driver robot = Drivers.sim(truth);
        return Explorer.drive(
                told,
                robot,
                Lidars.sim(truth.world(), robot, range),
                ExploreOptions.defaults().withPlanner(planner));
    }

    @ParameterizedTest
    @CsvSource({"miqp,nimble", "miqp,heavy", "miqp,car", "prm,nimble", "prm,heavy", "prm,car"})
    void goesRoundAWallThatItDoesNotSeeAtFirst(String planner, String kind) {
        Robot robot = kind.equals("car")
                ? Robot.car(Shape.box(0.5, 0.4), 2, 0.3, 0.6)
                : kind.equals("heavy") ? HEAVY : NIMBLE;
        Problem problem = problem(robot, WALL);
        Exploration<Run> result = explore(problem, problem, planner, 1.2);
        assertThat(result.run().cause()).as(result.run().reason()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(result.replans()).isNotEmpty();
        assertThat(result.run().maxPositionError()).isLessThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"miqp", "prm"})
    void repeatsExactlyWhateverObstaclesTheProblemNames(String planner) {
        Problem truth = problem(NIMBLE, WALL);
        assertThat(explore(problem(NIMBLE, Shape.circle(3.6, 1, 1)), truth, planner, 1.2)
                        .run())
                .isEqualTo(explore(truth, truth, planner, 1.2).run());
    }

    @Test
    void stopsWithAReasonWhenTheGoalIsWalledOff() {
        Problem problem = problem(HEAVY, Shape.box(new Point(2.4, 1.4), 0.2, 2.8, 0));
        Run run = explore(problem, problem, "miqp", 1.8).run();
        assertThat(run.cause()).isEqualTo(Run.Cause.CANCELLED);
        assertThat(run.reason()).contains("no route to the goal");
        assertThat(run.steps().get(run.steps().size() - 1).command().endSpeed()).isCloseTo(0, within(0.01));
    }

    @Test
    void leavesATrapThatIsLargerThanAStage() {
        World world = World.of(new Bounds(0, 0, 7, 5), Shape.box(new Point(1.8, 1.9), 0.2, 3.8, 0));
        Problem problem = Problem.of(world, NIMBLE, new Pose(0.6, 0.6, 0), new Pose(6.4, 0.6, 0));
        Run run = explore(problem, problem, "miqp", 0.7).run();
        assertThat(run.cause()).as(run.reason()).isEqualTo(Run.Cause.ARRIVED);
    }

    /** Whenever the lidar fails, a wall may stand just beyond what it has shown. */
    @ParameterizedTest
    @ValueSource(ints = {1, 12, 20})
    void comesToRestWithinWhatItHasSeenWhenTheLidarFallsSilent(int scans) {
        Problem problem = problem(HEAVY);
        Driver robot = Drivers.sim(problem);
        Lidar lidar = Lidars.sim(problem.world(), robot, 1);
        List<Scan> seen = new ArrayList<>();
        Lidar failing = new Lidar() {
            @Override
            public double range() {
                return 1;
            }

            @Override
            public Optional<Scan> read() throws IOException {
                return lidar.read().filter(scan -> seen.size() < scans && seen.add(scan));
            }
        };
        Run run = Explorer.drive(problem, robot, failing, ExploreOptions.defaults())
                .run();
        assertThat(run.cause()).isEqualTo(Run.Cause.LOST_LINK);
        assertThat(run.reason()).contains("no scan");
        assertThat(run.steps().get(run.steps().size() - 1).pose().x() + 0.25)
                .isBetween(1.3, seen.get(scans - 1).origin().x() + 1);
    }

    @Test
    void refusesWhatCannotWork() {
        Problem restless = problem(NIMBLE.withSpeed(new Range(0.5, 1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> explore(restless, restless, "miqp", 2))
                .withMessageContaining("minimum speed");
        Problem problem = problem(NIMBLE);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> explore(problem, problem, "miqp", 0.3))
                .withMessageContaining("does not see");
    }

    @ParameterizedTest
    @ValueSource(strings = {"miqp", "prm"})
    void fliesOverAWall(String planner) {
        Airspace airspace = Airspace.of(
                new Solid.Box(Vector3.ZERO, new Vector3(4, 1.2, 2.2)),
                List.of(new Solid.Box(new Vector3(2.33, 0, 0), new Vector3(2.5, 1.2, 1.03))));
        FlightProblem problem = FlightProblem.of(
                airspace,
                Quadrotor.of(0.3, 1, new Range(0, 20), 0.6, 3),
                new Vector3(1, 0.6, 0.3),
                new Vector3(3.3, 0.6, 1));
        FlightDriver robot = FlightDrivers.sim(problem);
        Exploration<FlightRun> result = Explorer.fly(
                problem,
                robot,
                Lidars.sim(airspace, robot, 1.2),
                ExploreOptions.defaults().withPlanner(planner));
        assertThat(result.run().cause()).as(result.run().reason()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(result.replans()).isNotEmpty();
    }
}
