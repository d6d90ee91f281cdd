package dev.wend.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.drivers.Driver;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightDriver;
import dev.wend.drivers.flight.FlightDrivers;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.drivers.sensing.Lidars;
import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Robots that stand clear of a wall, but within a cell that the wall reaches into. The simulator judges contact. */
class EscapeTest {
    private static final Shape BOX = Shape.box(0.5, 0.4);
    private static final Robot NIMBLE = Robot.unicycle(BOX, 2, 3);
    private static final Bounds ROOM = new Bounds(-2, -2, 2, 2);

    private static Robot robot(String kind) {
        return switch (kind) {
            case "heavy" -> NIMBLE.withAcceleration(2).withDrive(new Drive.Unicycle(Range.symmetric(3), 8));
            case "forward" -> Robot.unicycle(Shape.circle(0, 0, 0.2), 2, 3).withSpeed(new Range(0, 2));
            case "wary" -> NIMBLE.withClearance(0.03);
            case "car" -> Robot.car(BOX, 2, 0.3, 0.6).withDrive(new Drive.Car(0.3, Range.symmetric(0.6), 5));
            default -> NIMBLE;
        };
    }

    /** Returns a wall whose face lies so far from the origin in a direction. */
    private static Shape wall(double direction, double distance, double length) {
        double middle = distance + 0.1;
        return Shape.box(new Point(middle * Math.cos(direction), middle * Math.sin(direction)), 0.2, length, direction);
    }

    private static Exploration<Run> explore(Robot robot, double heading, double away, Shape... walls) {
        Problem problem = Problem.of(
                World.of(ROOM, walls),
                robot,
                Start.at(new Pose(0, 0, heading)),
                Goal.at(0.8 * Math.cos(away), 0.8 * Math.sin(away)));
        Driver driver = Drivers.sim(problem);
        return Explorer.drive(
                problem,
                driver,
                Lidars.sim(problem.world(), driver, walls.length > 1 ? 1.5 : 0.9),
                ExploreOptions.defaults().withResolution(0.08));
    }

    private static void assertLeft(Exploration<Run> result, Robot robot, double heading, Shape... walls) {
        assertThat(result.run().cause()).as(result.run().reason()).isEqualTo(Run.Cause.ARRIVED);
        Collisions truth = new Collisions(new Scene(World.of(ROOM, walls)), new Body(robot));
        assertThat(result.run().steps()).allMatch(step -> truth.isFree(step.pose()));
        SeenMap map = result.map();
        OccupancyGrid grid = new OccupancyGrid(
                map.cells(0),
                map.cells(1),
                map.resolution(),
                new Pose(-2, -2, 0),
                (x, y) -> map.state(x, y, 0) == SeenMap.State.OCCUPIED);
        assertThat(new Collisions(new Scene(World.of(grid)), new Body(robot)).isFree(new Pose(0, 0, heading)))
                .as("the start is free on the map")
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"nimble", "heavy", "forward", "wary", "car"})
    void leavesAWallOnAnySide(String kind) {
        Robot robot = robot(kind);
        Random random = new Random(kind.hashCode());
        for (int side = 0; side < 3; side++) {
            double heading = 0.2 + 6 * random.nextDouble();
            double direction = heading + side * Math.PI / 2;
            double half = side == 1 || kind.equals("forward") ? 0.2 : 0.25;
            Shape wall = wall(direction, half + robot.clearance() + 0.006 + 0.01 * random.nextDouble(), 3);
            assertLeft(explore(robot, heading, direction + Math.PI, wall), robot, heading, wall);
        }
    }

    @Test
    void backsOutOfADockThatIsClosedOnTheMap() {
        Shape[] dock = {wall(0.3, 0.27, 0.8), wall(0.3 + Math.PI / 2, 0.215, 0.8), wall(0.3 - Math.PI / 2, 0.215, 0.8)};
        assertLeft(explore(NIMBLE, 0.3, 0.3 + Math.PI, dock), NIMBLE, 0.3, dock);
    }

    @Test
    void staysWhereItIsWithAReasonIfThereIsNoWayOut() {
        Shape[] cage = IntStream.range(0, 4)
                .mapToObj(i -> wall(0.3 + i * Math.PI / 2, i % 2 == 0 ? 0.26 : 0.21, 0.8))
                .toArray(Shape[]::new);
        Run run = explore(NIMBLE, 0.3, 0, cage).run();
        assertThat(run.cause()).isEqualTo(Run.Cause.CANCELLED);
        assertThat(run.reason()).contains("no safe way out");
        assertThat(run.steps()).allMatch(step -> step.pose().equals(new Pose(0, 0, 0.3)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void fliesOffAWallAndOutOfACorner(int walls) {
        Solid.Box bounds = new Solid.Box(Vector3.ZERO, new Vector3(2, 2, 2));
        Airspace airspace = Airspace.of(
                bounds,
                IntStream.range(0, walls)
                        .mapToObj(axis -> Geometry3d.with(bounds, axis, 0, 0.32))
                        .toList());
        FlightProblem problem = FlightProblem.of(
                airspace,
                Quadrotor.of(0.3, 1, new Range(0, 20), 0.6, 3),
                new Vector3(0.63, 0.64, 0.65),
                new Vector3(0.8, 0.8, 0.8));
        FlightDriver driver = FlightDrivers.sim(problem);
        Exploration<FlightRun> result =
                Explorer.fly(problem, driver, Lidars.sim(airspace, driver, 0.75), ExploreOptions.defaults());
        assertThat(result.run().cause()).as(result.run().reason()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(result.map().state(3, 6, 6))
                .as("within the robot at its start")
                .isEqualTo(SeenMap.State.OCCUPIED);
    }
}
