package dev.wend.planners.internal.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.World;
import dev.wend.model.internal.query.Query;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouteTimingTest {
    private static final Shape DISC = new Shape.Circle(new Point(0, 0), 0.2);
    private static final World OPEN = World.of(new Bounds(-100, -100, 100, 100));
    private static final Pose ORIGIN = new Pose(0, 0, 0);

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e9})
    void everySteeredRouteVerifies(double centre) {
        SplittableRandom random = new SplittableRandom(1);
        World world = World.of(new Bounds(centre - 200, centre - 200, centre + 200, centre + 200));
        for (int i = 0; i < 400; i++) {
            Robot robot = Robots.any(random);
            Range turn = robot.drive().turn();
            Start start = new Start(
                    Robots.pose(random, centre, 1),
                    random.nextBoolean()
                            ? 0
                            : random.nextDouble(
                                    robot.speed().min(), robot.speed().max()),
                    random.nextBoolean()
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(random.nextDouble(turn.min(), turn.max())));
            Pose end = i % 20 == 0 ? start.pose() : Robots.pose(random, centre, i % 2 == 0 ? 1 : 5);
            Problem problem = Problem.of(world, robot, start, i % 3 == 0 ? Goal.at(end.x(), end.y()) : Goal.at(end))
                    .withTolerance(new Tolerance(0, 0));
            Query query = Query.of(problem);
            List<RouteTiming> timings = RouteTiming.alternatives(query);
            RouteTiming timing = timings.get(random.nextInt(timings.size()));
            List<Route> routes = Steering.of(query).toGoal(timing.departure());
            assertThat(routes).as("%s", problem).isNotEmpty();
            for (Route route : routes) {
                assertThat(Verifier.verify(
                                problem, query.toWorld(timing.time(route).orElseThrow())))
                        .as("%s on %s", problem, route)
                        .isEqualTo(new Verdict.Valid());
            }
        }
    }

    @Test
    void stopsOnlyAtCusps() {
        Robot car = Robot.car(DISC, 1, 1, 0.8).withAcceleration(0.5);
        assertThat(duration(car, Start.at(ORIGIN), new Arc(4, 0), new Arc(4, 1)))
                .isCloseTo(10, within(1e-9));
        assertThat(duration(car, Start.at(ORIGIN), new Arc(4, 0), new Arc(-0.5, 0)))
                .isCloseTo(8, within(1e-9));
    }

    @Test
    void steersAtRest() {
        Robot car = Robot.car(DISC, 1, 1, 0.8).withDrive(new Drive.Car(1, Range.symmetric(0.8), 0.5));
        Start steered = new Start(ORIGIN, 0, OptionalDouble.of(-0.5));
        assertThat(duration(car, steered, new Arc(1, 0), new Arc(1, 1))).isCloseTo(3 + Math.PI / 2, within(1e-9));
    }

    @Test
    void keepsItsSpeedWhenTheRouteLeadsStraightOn() {
        Robot robot = Robot.unicycle(DISC, 1, 1).withAcceleration(0.5);
        assertThat(duration(robot, new Start(ORIGIN, 1, OptionalDouble.empty()), new Arc(5, 0)))
                .isCloseTo(7, within(1e-9));
    }

    @Test
    void refusesWhatTheRobotCannotDrive() {
        Robot car = Robot.car(DISC, 1, 1, 0.5).withSpeed(new Range(0, 1));
        RouteTiming timing = RouteTiming.of(Query.of(Problem.of(OPEN, car, ORIGIN, ORIGIN)));
        for (Arc arc : List.of(new Arc(-1, 0), new Arc(0, 1), new Arc(1, 1))) {
            assertThat(timing.time(new Route(ORIGIN, List.of(arc)))).isEmpty();
        }
        assertThat(timing.time(new Route(new Pose(1, 0, 0), List.of()))).isEmpty();
    }

    @Test
    void swervesWhereStraightBrakingCollides() {
        World world = World.of(new Bounds(-20, -20, 20, 20), Shape.box(new Point(3, 0), 0.2, 1, 0));
        Robot car =
                Robot.car(DISC, 2, 1, 0.7).withAcceleration(0.5).withDrive(new Drive.Car(1, Range.symmetric(0.7), 1));
        Problem problem = Problem.of(world, car, new Start(ORIGIN, 2, OptionalDouble.of(0)), Goal.at(10, 0));
        Pose stop = RouteTiming.of(Query.of(problem)).departure();
        Problem stopping = Problem.of(world, car, problem.start(), Goal.at(stop));
        Trajectory leadIn = RouteTiming.of(Query.of(stopping))
                .time(new Route(stop, List.of()))
                .orElseThrow();
        assertThat(Verifier.verify(stopping, leadIn)).isEqualTo(new Verdict.Valid());
        assertThat(RouteTiming.alternatives(Query.of(problem)))
                .anyMatch(timing -> timing.departure().y() > 0)
                .anyMatch(timing -> timing.departure().y() < 0);
    }

    private static double duration(Robot robot, Start start, Arc... arcs) {
        RouteTiming timing = RouteTiming.of(Query.of(Problem.of(OPEN, robot, start, Goal.at(0, 0))));
        return timing.time(new Route(timing.departure(), List.of(arcs)))
                .orElseThrow()
                .duration();
    }
}
