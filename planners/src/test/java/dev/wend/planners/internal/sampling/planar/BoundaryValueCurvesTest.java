package dev.wend.planners.internal.sampling.planar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Drive;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.World;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Verification;
import dev.wend.planners.internal.sampling.planar.PlanarSpace.WaypointRoute;
import dev.wend.planners.internal.steering.RouteTiming;
import dev.wend.planners.internal.steering.Steering;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundaryValueCurvesTest {
    private static final Robot ROBOT = Robot.unicycle(Shape.box(0.2, 0.2), 1, 1);
    private static final Pose START = new Pose(-6, 0, 0);

    /** A right-angled left turn at the origin, which is the local frame's too. */
    private record Bend(Query query, CurveSpans junctions, Trajectory timed) {
        static Bend of(Robot robot, Shape... obstacles) {
            World world = World.of(new Bounds(-8, -8, 8, 8), obstacles);
            Query query = Query.of(Problem.of(world, robot, START, new Pose(0, 6, Math.PI / 2)));
            PlanarSpace space = PlanarSpace.of(query, true);
            WaypointRoute lines = space.routeAlong(Stream.of(START, new Pose(0, 0, 0), new Pose(0, 6, Math.PI / 2))
                            .map(space::configuration)
                            .toList())
                    .orElseThrow();
            Trajectory timed = RouteTiming.of(query).time(lines.route()).orElseThrow();
            return new Bend(query, new CurveSpans(query, lines, timed), timed);
        }

        BoundaryValueCurves.SolvedCurves solve(List<CurveSpans.Span> spans) {
            BoundaryValueCurves.SolvedCurves result = BoundaryValueCurves.solve(query, timed, spans, Deadline.NEVER);
            assertThat(new Verification(query.problem(), query.scene()).of(result.trajectory()))
                    .isInstanceOf(Verdict.Valid.class);
            assertThat(result.trajectory().duration()).isLessThan(timed.duration());
            assertThat(result.solved()).isEqualTo(2);
            return result;
        }
    }

    private static Sample atTheCorner(Trajectory trajectory) {
        return trajectory.samples().stream()
                .filter(sample -> Math.hypot(sample.pose().x(), sample.pose().y()) < 1e-6)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theRadiusIsLogisticInTheInnerAngle() {
        assertThat(CurveSpans.radius(Math.PI / 2, 1, 3)).isCloseTo(2, within(1e-12));
        assertThat(CurveSpans.radius(0, 1, 3)).isCloseTo(3, within(0.02));
        assertThat(CurveSpans.radius(Math.PI, 1, 3)).isCloseTo(1, within(0.02));
    }

    @Test
    void lineCornerCurvesLeaveTheLinesOnlyInsideTheZone() {
        Bend bend = Bend.of(ROBOT);
        Trajectory curved = bend.solve(bend.junctions.aroundCorners()).trajectory();
        assertThat(atTheCorner(curved).pose().heading()).isCloseTo(Math.PI / 4, within(1e-6));
        List<Pose> off = curved.samples().stream()
                .map(Sample::pose)
                .filter(pose -> Math.min(Math.abs(pose.x()), Math.abs(pose.y())) > 1e-6)
                .toList();
        assertThat(off).isNotEmpty().allMatch(pose -> Math.hypot(pose.x(), pose.y()) < (2 + 0.5) / 2);
    }

    @Test
    void cornerCurvesAreAsShortAsDubinsCurves() {
        Bend bend = Bend.of(ROBOT);
        Trajectory curved = bend.solve(bend.junctions.betweenWaypoints()).trajectory();
        Steering steering = Steering.of(bend.query);
        double half = steering.cost(
                steering.between(START, new Pose(0, 0, Math.PI / 4)).get(0));
        assertThat(atTheCorner(curved).pose().heading()).isCloseTo(Math.PI / 4, within(1e-6));
        assertThat(curved.duration()).isCloseTo(2 * half, withinPercentage(1));
    }

    @Test
    void aCurveThatCollidesIsRepaired() {
        Bend bend = Bend.of(ROBOT, Shape.box(new Point(-2, -0.7), 3, 1, 0));
        assertThat(bend.solve(bend.junctions.betweenWaypoints()).repaired()).isEqualTo(1);
    }

    @Test
    void aRobotWithAnAccelerationLimitKeepsMovingThroughAWaypoint() {
        Bend bend = Bend.of(ROBOT.withAcceleration(0.5).withDrive(new Drive.Unicycle(Range.symmetric(1), 2)));
        assertThat(atTheCorner(bend.solve(bend.junctions.betweenWaypoints()).trajectory())
                        .speed())
                .isGreaterThan(0.3);
    }

    @Test
    void withoutTimeEverySpanStays() {
        Bend bend = Bend.of(ROBOT);
        BoundaryValueCurves.SolvedCurves result =
                BoundaryValueCurves.solve(bend.query, bend.timed, bend.junctions.aroundCorners(), Deadline.in(0));
        assertThat(result.unsolved()).isEqualTo(2);
        assertThat(new Verification(bend.query.problem(), bend.query.scene()).of(result.trajectory()))
                .isInstanceOf(Verdict.Valid.class);
    }
}
