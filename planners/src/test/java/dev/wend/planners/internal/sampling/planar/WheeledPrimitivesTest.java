package dev.wend.planners.internal.sampling.planar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.World;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Verification;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WheeledPrimitivesTest {
    private static final Pose START = new Pose(0, 0, 0.3);

    static Stream<Robot> robots() {
        Robot plain = Robot.unicycle(Shape.box(0.6, 0.4), 1.5, 1);
        Drive gradual = new Drive.Unicycle(new Range(-0.5, 1), 0.8);
        return Stream.of(
                plain,
                plain.withAcceleration(0.3),
                plain.withDrive(gradual),
                plain.withDrive(gradual).withAcceleration(0.3).withSpeed(new Range(-0.4, 2)));
    }

    private static Trajectory drive(Robot robot, List<Arc> arcs, Shape... obstacles) {
        Route route = new Route(START, arcs);
        Query query = Query.of(Problem.of(World.of(new Bounds(-50, -50, 50, 50), obstacles), robot, START, route.end())
                .withTolerance(new Tolerance(1e-6, 1e-6)));
        Trajectory leadIn =
                RouteTiming.of(query).time(new Route(START, List.of())).orElseThrow();
        Trajectory trajectory = WheeledPrimitives.drive(query, leadIn, route);
        assertThat(new Verification(query.problem(), query.scene()).of(trajectory))
                .isEqualTo(new Verdict.Valid());
        return trajectory;
    }

    @ParameterizedTest
    @MethodSource("robots")
    void anyRouteOfLinesAndTurnsPassesTheVerifier(Robot robot) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            List<Arc> arcs = new ArrayList<>();
            for (int i = 0; i < 6; i++) {
                arcs.add(new Arc(
                        0, random.nextDouble(-2.5, 2.5) * Math.pow(10, -random.nextInt(3) * random.nextInt(5))));
                arcs.add(new Arc(random.nextDouble(-2, 6) * Math.pow(10, -random.nextInt(2) * random.nextInt(4)), 0));
            }
            drive(robot, arcs);
        }
    }

    @ParameterizedTest
    @MethodSource("robots")
    void aCornerIsTakenWithoutStoppingAndClearOfAPostInsideIt(Robot robot) {
        List<Arc> arcs = List.of(new Arc(0, -0.3), new Arc(6, 0), new Arc(0, Math.PI / 2), new Arc(6, 0));
        Trajectory trajectory = drive(robot, arcs, Shape.circle(5.4, 0.6, 0.05));
        assertThat(trajectory.samples())
                .filteredOn(sample -> sample.pose().x() > 1 && sample.pose().y() < 5)
                .isNotEmpty()
                .allMatch(sample -> sample.speed() > 0.1)
                .allMatch(sample ->
                        Math.hypot(sample.pose().x() - 6, sample.pose().y()) < 1.2 || Math.abs(sample.turn()) < 1e-9);
    }
}
