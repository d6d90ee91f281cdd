package dev.wend.planners.internal.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.model.Bounds;
import dev.wend.model.Itinerary;
import dev.wend.model.MovingObstacle;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramReport;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.Via;
import dev.wend.model.World;
import dev.wend.planners.Wend;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VisitsAndTrafficTest {
    private static final Robot ROBOT = Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5);
    private static final World ROOM = World.of(new Bounds(0, 0, 12, 10));
    private static final World CORRIDOR = World.of(new Bounds(0, 4.75, 12, 5.25));
    private static final PlanOptions PATIENT = PlanOptions.defaults().withTimeLimit(Duration.ofSeconds(60));

    private static Problem across(World world, Robot robot, Via... vias) {
        return Problem.of(world, robot, new Pose(1, 5, 0), new Pose(11, 5, 0))
                .withItinerary(Itinerary.inOrder(List.of(vias)));
    }

    private static World with(World world, Shape shape, boolean vanishes, double... rows) {
        List<MovingObstacle.Keyframe> path = IntStream.range(0, rows.length / 3)
                .mapToObj(i -> new MovingObstacle.Keyframe(rows[3 * i], rows[3 * i + 1], rows[3 * i + 2], 0))
                .toList();
        return world.withMoving(List.of(new MovingObstacle("it", shape, path, vanishes)));
    }

    private static Plan solved(Problem problem) {
        Plan plan = Wend.plan(problem, PATIENT);
        assertThat(Verifier.verify(problem, plan.trajectory())).isEqualTo(new Verdict.Valid());
        return plan;
    }

    private static void assertTakes(Problem problem, double least) {
        Plan plan = solved(problem);
        assertThat(plan.trajectory().duration()).isBetween(least - 0.05, least + 0.02);
        assertThat(plan.report().durationBound().orElseThrow()).isLessThanOrEqualTo(least);
    }

    @Test
    void aPlaceIsPassedAtSpeedUnlessTheRobotMustWaitThere() {
        Robot inertial = ROBOT.withAcceleration(0.5);
        assertTakes(across(ROOM, inertial, Via.at(6, 5)), 12);
        assertTakes(across(ROOM, inertial, Via.at(6, 5).withDwell(3)), 17);
        assertTakes(across(ROOM, inertial, Via.at(6, 5).withWindow(20, 30)), 26);
    }

    @Test
    void theRobotWaitsForADoorAndFollowsACart() {
        assertTakes(across(with(CORRIDOR, Shape.box(0.2, 1), true, 0, 6, 5, 9, 6, 5), ROBOT), 9 + 5.4);
        assertTakes(across(with(CORRIDOR, Shape.box(0.6, 0.4), false, 0, 3, 5, 24, 15, 5), ROBOT), 2 * 8.6);
    }

    @Test
    void theRobotGoesAheadWhereGreedYields() {
        World person = with(CORRIDOR, Shape.circle(0, 0, 0.3), true, 0, 3, -5, 20, 3, 15);
        World door = with(CORRIDOR, Shape.box(0.2, 1), true, 0, 9, 5, 9, 9, 5);
        Problem problem = across(
                CORRIDOR.withMoving(
                        List.of(person.moving().get(0), door.moving().get(0))),
                ROBOT);
        assertTakes(problem, 9 + 2.4);
        assertThat(Wend.planner("greedy").plan(problem, PATIENT).trajectory().duration())
                .isGreaterThan(18);
    }

    @Test
    void theRobotStepsAsideForACartThatComesHeadOn() {
        World bay = World.of(
                new Bounds(0, 4.5, 12, 6.6),
                Shape.box(new Point(1.5, 6.1), 3, 1.2, 0),
                Shape.box(new Point(8.4, 6.1), 7.2, 1.2, 0));
        Trajectory way = solved(across(with(bay, Shape.box(0.6, 0.8), true, 0, 10, 5, 10, 0, 5), ROBOT))
                .trajectory();
        assertThat(way.samples()).anyMatch(sample -> sample.pose().y() > 5.55);
    }

    @Test
    void whatIsImpossibleIsNamed() {
        World walled = ROOM.withObstacles(List.of(Shape.box(new Point(6, 8), 14, 0.2, 0)));
        Shape disc = Shape.circle(0, 0, 0.3);
        Map.of(
                        across(
                                        ROOM,
                                        ROBOT,
                                        Via.at(3, 5).withDwell(4),
                                        Via.at(6, 5).withWindow(0, 8)),
                                "the window of via[1] at (6, 5) closes at 8 s",
                        across(ROOM, ROBOT)
                                        .withItinerary(Itinerary.inAnyOrder(List.of(
                                                Via.at(1, 1).withWindow(0, 5),
                                                Via.at(1, 9).withWindow(0, 5)))),
                                "cannot both be met",
                        across(walled, ROBOT, Via.at(6, 8)), "at via[0] at (6, 8) the robot collides",
                        across(walled, ROBOT, Via.at(6, 9)), "via[0] at (6, 9) cannot be reached",
                        across(
                                        ROOM,
                                        ROBOT.withSpeed(new Range(0.5, 1)),
                                        Via.at(6, 5).withDwell(1)),
                                "does not let it stop",
                        across(with(ROOM, disc, false, 0, 1, 5, 5, 1, 9), ROBOT), "at the start",
                        across(with(ROOM, disc, false, 0, 11, 1, 50, 11, 5), ROBOT), "comes to rest on the goal")
                .forEach((problem, reason) -> {
                    Plan plan = Wend.plan(problem, PATIENT);
                    assertThat(plan.status()).as(reason).isEqualTo(Plan.Status.INFEASIBLE);
                    assertThat(((Plan.Unsolved) plan).reason()).contains(reason);
                });
    }

    @Test
    void theOrderDrivesAsQuicklyAsTheBestOfAll() {
        List<Via> vias = List.of(Via.at(8, 8), Via.at(3, 2).withDwell(1), Via.at(5, 7));
        Problem problem = across(ROOM.withObstacles(List.of(Shape.box(new Point(4, 6), 0.4, 5, 0))), ROBOT);
        double least = Stream.of("012", "021", "102", "120", "201", "210")
                .map(order -> Itinerary.inOrder(
                        order.chars().mapToObj(digit -> vias.get(digit - '0')).toList()))
                .mapToDouble(order ->
                        solved(problem.withItinerary(order)).trajectory().duration())
                .min()
                .orElseThrow();
        Plan plan = solved(problem.withItinerary(Itinerary.inAnyOrder(vias)));
        assertThat(plan.trajectory().duration()).isCloseTo(least, withinPercentage(0.1));
        assertThat(plan.report().program().orElseThrow().status()).isEqualTo(ProgramReport.Status.OPTIMAL);
    }

    @Test
    void aReplanKeepsTheVisitsThatAreLeft() {
        Via second = Via.at(8, 3);
        Trajectory first = solved(across(ROOM, ROBOT, Via.at(4, 7), second)).trajectory();
        double now = first.visits().get(0).time() + 1;
        Problem rest = across(ROOM, ROBOT, second).withStart(Start.from(first.sample(now)));
        Plan plan = Wend.plan(rest, PATIENT.withPrevious(first));
        assertThat(plan.report().notes()).isEmpty();
        assertThat(plan.trajectory().duration()).isLessThanOrEqualTo(first.duration() - now + 1e-3);
    }

    @Test
    void aReplanMayDropAnyOfThePlaces() {
        List<Via> vias = List.of(Via.at(4, 6), Via.at(8, 4));
        Trajectory first = solved(across(ROOM, ROBOT, vias.get(0), vias.get(1))).trajectory();
        for (List<Via> kept : List.of(List.<Via>of(), vias.subList(0, 1), vias.subList(1, 2))) {
            Problem rest =
                    across(ROOM, ROBOT).withItinerary(Itinerary.inOrder(kept)).withStart(Start.from(first.sample(1)));
            assertThat(Wend.plan(rest, PATIENT.withPrevious(first)).trajectory().visits())
                    .hasSameSizeAs(kept);
        }
    }

    @Test
    void aRobotThatCannotTurnHasTheToleranceAtEveryPlace() {
        Robot slider = Robot.omni(Shape.box(0.6, 0.4), 1, 0);
        assertTakes(across(ROOM, slider, Via.at(6, 5).withHeading(0.009)), 10);
        assertThat(Wend.plan(across(ROOM, slider, Via.at(6, 5).withHeading(0.02)))
                        .status())
                .isEqualTo(Plan.Status.INFEASIBLE);
    }

    @Test
    void otherPlannersRefuseByName() {
        Plan plan = Wend.planner("hybrid-a-star").plan(across(ROOM, ROBOT, Via.at(6, 6)), PATIENT);
        assertThat(((Plan.Unsolved) plan).reason()).startsWith("hybrid-a-star cannot plan with via points");
    }

    @Test
    void solvableJobsAreSolvedWithAnHonestBound() {
        List<Long> unsolved = new ArrayList<>();
        for (long seed = 0; seed < 40; seed++) {
            RandomProblems.Known known = RandomJobs.of(seed);
            assertThat(Verifier.verify(known.problem(), known.trajectory())).isEqualTo(new Verdict.Valid());
            Plan plan = Wend.plan(known.problem(), PATIENT);
            assertThat(plan.status()).as("seed " + seed).isNotEqualTo(Plan.Status.INFEASIBLE);
            if (plan instanceof Plan.Solved) {
                assertThat(Verifier.verify(known.problem(), plan.trajectory())).isEqualTo(new Verdict.Valid());
                assertThat(plan.report().durationBound().orElse(0))
                        .as("seed " + seed)
                        .isLessThanOrEqualTo(known.trajectory().duration() + 1e-6);
            } else {
                unsolved.add(seed);
            }
        }
        assertThat(unsolved).hasSizeLessThanOrEqualTo(1);
    }
}
