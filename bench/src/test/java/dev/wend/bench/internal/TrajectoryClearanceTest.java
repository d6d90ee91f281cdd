package dev.wend.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.robot.Motion;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;

class TrajectoryClearanceTest {
    private static final Bounds FIELD = new Bounds(-50, -50, 50, 50);
    private static final Robot DISC = Robot.unicycle(Shape.circle(0, 0, 0.25), 1, 1);

    private static Trajectory arc(Robot robot, Pose from, double speed, double turn, double seconds) {
        Pose to = Motion.arc(speed * seconds, turn * seconds).apply(from);
        return new Trajectory(
                robot.drive(), List.of(new Sample(0, from, speed, turn, 0, 0), new Sample(seconds, to, 0, 0, 0, 0)));
    }

    private static double clearance(World world, Robot robot, Trajectory way) {
        return TrajectoryClearance.of(
                Problem.of(world, robot, way.samples().get(0).pose(), way.end().pose()), way);
    }

    @Test
    void findsTheNearestMomentBetweenSamples() {
        Trajectory line = arc(DISC, new Pose(-7, 0, 0), 1, 0, 20);
        World post = World.of(FIELD, Shape.circle(0, 1, 0.5));
        assertThat(clearance(post, DISC, line)).isCloseTo(0.25, within(1e-6));
        assertThat(clearance(post, DISC.withClearance(0.1), line)).isCloseTo(0.25, within(1e-6));
        Trajectory round = arc(DISC, new Pose(0, -1, 0), 1, 0.5, 6);
        assertThat(clearance(post, DISC, round)).isCloseTo(1.25, within(1e-6));
    }

    @Test
    void countsBordersOnlyIfTheyHoldTheFootprint() {
        Trajectory bow = arc(DISC, new Pose(45, -4, 0), 1, 0.25, 4 * Math.PI);
        assertThat(clearance(World.of(FIELD), DISC, bow)).isCloseTo(0.75, within(1e-6));
        assertThat(clearance(World.of(FIELD).withConfine(World.Confine.ORIGIN), DISC, bow))
                .isInfinite();
        World far = World.of(FIELD, Shape.circle(1049, 0, 1)).withConfine(World.Confine.ORIGIN);
        assertThat(clearance(far, DISC, bow)).isCloseTo(998.75, within(1e-6));
    }

    @Test
    void agreesWithDenseSamplingOfATurningBox() {
        SplittableRandom random = new SplittableRandom(3);
        Robot robot = Robot.unicycle(Shape.box(1, 0.4), 1, 2);
        Geometry body = polygon(robot.footprint());
        for (int i = 0; i < 15; i++) {
            Trajectory way = arc(
                    robot, new Pose(0, 0, random.nextDouble(6)), random.nextDouble(-1, 1), random.nextDouble(-2, 2), 2);
            double bearing = random.nextDouble(6.3);
            Shape obstacle = Shape.box(
                    new Point(3.5 * Math.cos(bearing), 3.5 * Math.sin(bearing)), 1, 0.5, random.nextDouble(3));
            Geometry fixed = polygon(obstacle);
            double sampled = IntStream.rangeClosed(0, 2000)
                    .mapToObj(step -> way.sample(step / 1000.0).pose())
                    .mapToDouble(at -> AffineTransformation.rotationInstance(at.heading())
                            .translate(at.x(), at.y())
                            .transform(body)
                            .distance(fixed))
                    .min()
                    .orElseThrow();
            assertThat(clearance(World.of(FIELD, obstacle), robot, way)).isBetween(sampled - 1e-5, sampled + 1e-6);
        }
    }

    private static Geometry polygon(Shape shape) {
        List<Point> shell = ((Shape.Polygon) shape).shell();
        return new GeometryFactory()
                .createPolygon(IntStream.rangeClosed(0, shell.size())
                        .mapToObj(i -> shell.get(i % shell.size()))
                        .map(point -> new Coordinate(point.x(), point.y()))
                        .toArray(Coordinate[]::new));
    }

    @Test
    void findsTheTopOfAFlightsParabola() {
        // z = 5 + 2t - t², which is highest at t = 1, between the samples and off their middle.
        FlightSample from =
                new FlightSample(0, new Vector3(5, 10, 5), new Vector3(1, 0, 2), new Vector3(0, 0, -2), Vector3.ZERO);
        FlightTrajectory way = new FlightTrajectory(List.of(from, from.after(1.7)));
        Quadrotor robot = new Quadrotor(0.25, 1, new Range(1, 20), 1, 5, 0.1, Double.POSITIVE_INFINITY);
        Solid beam = new Solid.Box(new Vector3(0, 0, 6.5), new Vector3(20, 20, 7));
        BiFunction<Double, List<Solid>, Double> under = (ceiling, solids) -> TrajectoryClearance.of(
                FlightProblem.of(
                        new Airspace(
                                new Solid.Box(Vector3.ZERO, new Vector3(20, 20, ceiling)),
                                World.Confine.FOOTPRINT,
                                solids),
                        robot,
                        from.position(),
                        way.end().position()),
                way);
        assertThat(under.apply(20.0, List.of(beam))).isCloseTo(0.25, within(1e-6));
        assertThat(under.apply(7.0, List.of())).isCloseTo(0.75, within(1e-6));
    }
}
