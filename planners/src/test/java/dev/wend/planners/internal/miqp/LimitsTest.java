package dev.wend.planners.internal.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.decomposition.internal.bound.TravelBound;
import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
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
import dev.wend.model.WheelLimit;
import dev.wend.model.World;
import dev.wend.model.Zone;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.Wend;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private static final Pose WEST = new Pose(1, 4, 0);
    private static final Pose EAST = new Pose(7, 4, 0);

    private static Problem exact(World world, Robot robot, Pose start) {
        return Problem.of(world, robot, start, EAST).withTolerance(new Tolerance(0, 0));
    }

    static Stream<Arguments> closedForms() {
        World room = World.of(Plans.ROOM);
        World wet = room.withZones(List.of(new Zone(Shape.box(new Point(4, 4), 2, 9, 0), 0.25)));
        World lane = wet.withBounds(new Bounds(0, 3.7, 8, 4.3));
        Robot wheeled = Robot.unicycle(Shape.box(0.6, 0.4), 2, 9).withWheels(new WheelLimit(0.5, 1));
        return Stream.of(
                Arguments.of(
                        "hard braking",
                        exact(room, Plans.CART.withAcceleration(0.5).withDeceleration(2), WEST),
                        7.25,
                        true),
                Arguments.of(
                        "soft braking",
                        exact(room, Plans.CART.withAcceleration(2).withDeceleration(0.25), WEST),
                        8.25,
                        true),
                Arguments.of("a spin and a line", exact(room, wheeled, new Pose(1, 4, 1)), 6.25, true),
                Arguments.of("a zone", exact(wet, Plans.CART, WEST), 12, false),
                Arguments.of("a zone with ramps", exact(lane, Plans.CART.withAcceleration(1), WEST), 13.5625, false));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("closedForms")
    void thePlanAndTheProgramMeetClosedForms(String name, Problem problem, double truth, boolean boundKnows) {
        Plan plan = Plans.plan(problem, PlanOptions.defaults());
        assertThat(plan.trajectory().duration()).isBetween(truth - 1e-4, 1.003 * truth);
        assertThat(plan.report().program().orElseThrow().objective()).isCloseTo(truth, withinPercentage(6));
        assertThat(plan.report().durationBound().orElseThrow()).isBetween((boundKnows ? 0.999 : 0.94) * truth, truth);
    }

    @ParameterizedTest
    @CsvSource({"0.1, true", "0.98, false"})
    void aZoneIsGoneRoundOnlyIfThatIsQuicker(double speed, boolean round) {
        World world = World.of(Plans.ROOM).withZones(List.of(new Zone(Shape.circle(4, 4, 1), speed)));
        Trajectory way = Plans.solve(Problem.of(world, Plans.CART, Start.at(WEST), Goal.at(7, 4)));
        assertThat(way.duration())
                .isCloseTo(round ? 2 * Math.sqrt(8) + 2 * Math.asin(1 / 3.0) : 4 + 2 / speed, withinPercentage(0.4));
    }

    @Test
    void aCarOnARingDrivesNoFasterThanItsGripAllows() {
        List<Point> inner = IntStream.range(0, 90)
                .mapToObj(i -> new Point(10.6 * Math.cos(i * Math.PI / 45), 10.6 * Math.sin(i * Math.PI / 45)))
                .toList();
        Shape outside = new Shape.Polygon(((Shape.Polygon) Shape.box(30, 30)).shell(), List.of(inner));
        World ring = World.of(new Bounds(-12, -12, 12, 12), Shape.circle(0, 0, 9.4), outside);
        Robot car = Robot.car(Shape.circle(0, 0, 0.55), 10, 1, 0.6)
                .withSpeed(new Range(0, 10))
                .withLateralAcceleration(2.5);
        Trajectory way = Plans.solve(Problem.of(ring, car, new Pose(10, 0, Math.PI / 2), new Pose(0, 10, Math.PI)));
        // A quarter of the ring at √(2.5 · 10) m/s, of which short straights between sharper bends can save a part.
        assertThat(way.duration()).isBetween(0.6 * Math.PI, 1.005 * Math.PI);
    }

    @Property(tries = 6, seed = "7")
    void aSolvableProblemWithLimitsIsSolvedAndBounded(@ForAll long seed) {
        RandomProblems.Known known = RandomProblems.limited(seed);
        Problem problem = known.problem().withObjective(Objective.TIME);
        assertThat(Verifier.verify(problem, known.trajectory())).isEqualTo(new Verdict.Valid());
        double least =
                Math.min(Plans.solve(problem).duration(), known.trajectory().duration());
        TravelBound bound = new TravelBound(Query.of(problem));
        bound.beat(1.25 * least + 0.01);
        bound.tighten(least * 1.2, 30_000, Deadline.NEVER);
        assertThat(bound.value()).isBetween(0.0, least);
    }

    @Property(tries = 4, seed = "11")
    void aSolvableProblemThatAsksForComfortIsSolved(@ForAll long seed) {
        Objective comfort = new Objective(Objective.Kind.TIME, 0, 0.2, 0.3, Objective.Aim.NEAREST);
        Problem problem = RandomProblems.limited(seed).problem().withObjective(comfort);
        assertThat(Verifier.verify(problem, Plans.solve(problem))).isEqualTo(new Verdict.Valid());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hybrid-a-star", "rrt-connect", "prm", "visibility"})
    void otherPlannersKeepThemToo(String name) {
        World world = World.of(Plans.ROOM, Shape.circle(4, 4, 0.7))
                .withZones(List.of(new Zone(Shape.box(new Point(3, 4), 1, 9, 0), 0.3)));
        Robot robot = Plans.CART
                .withAcceleration(1)
                .withDeceleration(0.5)
                .withLateralAcceleration(0.2)
                .withWheels(new WheelLimit(0.5, 0.9));
        Problem problem = Problem.of(world, robot, WEST, EAST);
        assertThat(Verifier.verify(
                                problem,
                                Wend.planner(name)
                                        .plan(problem, PlanOptions.defaults())
                                        .trajectory())
                        .isValid())
                .isTrue();
    }
}
