package dev.wend.planners.internal.classical;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Verifier;
import dev.wend.model.World;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.run.PlannerRegistry;
import dev.wend.planners.internal.run.PlanningMethod;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicalMethodsTest {
    private static final Robot BOX = Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5);
    private static final Bounds ROOM = new Bounds(0, 0, 12, 8);
    private static final World POST = World.of(ROOM, Shape.circle(6, 4.4, 0.7));
    private static final Pose WEST = new Pose(2, 4, 0);
    private static final Pose EAST = new Pose(10, 4, 1);

    static Stream<String> names() {
        return PlannerRegistry.names().stream()
                .map(PlannerRegistry::named)
                .filter(DiscMethod.class::isInstance)
                .map(PlanningMethod::name);
    }

    @ParameterizedTest
    @MethodSource("names")
    void drivesEveryKindOfRobot(String name) {
        Robot car = Robot.car(Shape.box(new Point(0.2, 0), 0.7, 0.4, 0), 1, 0.45, 0.6);
        Robot sluggish = BOX.withAcceleration(0.5).withDrive(new Drive.Unicycle(Range.symmetric(1), 1));
        for (Robot robot : List.of(
                BOX.withClearance(0.1),
                BOX.withSpeed(new Range(-1, 0)),
                BOX.withSpeed(new Range(0.5, 1)),
                sluggish,
                car,
                car.withSpeed(new Range(0, 1)))) {
            solve(name, Problem.of(POST, robot, WEST, EAST));
        }
        solve(name, Problem.of(POST, sluggish, new Start(WEST, 0.8, OptionalDouble.of(0.3)), Goal.at(10, 4)));
    }

    @ParameterizedTest
    @MethodSource("names")
    void leavesAndReachesPlacesWhereTheRobotCannotTurn(String name) {
        solve(name, Problem.of(World.of(ROOM), BOX, new Pose(2, 0.205, 0), new Pose(9, 7.79, Math.PI)));
        solve(name, Problem.of(World.of(ROOM), BOX, Start.at(WEST), Goal.at(11.75, 4)));
        assertThat(solve(name, Problem.of(POST, BOX, WEST, WEST)).trajectory().duration())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wavefront", "visibility", "voronoi", "trapezoid", "lidar-a-star"})
    void passesADoorNarrowerThanTheRobotsCircleAndFindsItsWayOutOfATrap(String name) {
        solve(name, Problem.of(door(0.62), BOX, WEST, EAST));
        solve(name, Problem.of(trap(), BOX, WEST, EAST));
        solve(name, Problem.of(Worlds.map(1), BOX, new Pose(-5, -5, 2), new Pose(5, 5, 0)));
    }

    @ParameterizedTest
    @MethodSource("names")
    void claimsNoProofAndKeepsToTheDeadline(String name) {
        assertThat(Wend.planner(name)
                        .plan(Problem.of(door(0.2), BOX, WEST, EAST), Worlds.OPTIONS)
                        .status())
                .isEqualTo(Plan.Status.NOT_FOUND);
        PlanOptions cancelled = Worlds.OPTIONS.withCancellation(() -> true);
        assertThat(Wend.planner(name)
                        .plan(Problem.of(POST, BOX, WEST, EAST), cancelled)
                        .status())
                .isEqualTo(Plan.Status.TIMEOUT);
    }

    @ParameterizedTest
    @MethodSource("names")
    void drawsItsIdeaAndRefusesARobotThatTurnsOneWay(String name) {
        Plan plan = Wend.planner(name).plan(Problem.of(POST, BOX, WEST, EAST), Worlds.OPTIONS.withLayers(true));
        assertThat(plan.report().layers())
                .anyMatch(
                        layer -> !layer.name().equals("path") && !layer.marks().isEmpty());
        Robot lame = BOX.withDrive(new Drive.Unicycle(new Range(0, 1), Double.POSITIVE_INFINITY));
        assertThat(failure(name, Problem.of(POST, lame, WEST, EAST))).contains("turns only one way");
    }

    @Test
    void thePotentialFieldSaysWhereAndHowItIsStuck() {
        assertThat(failure("potential-field", Problem.of(trap(), BOX, WEST, EAST)))
                .containsPattern("local minimum at \\([56]\\.\\d+, 4\\)");
        assertThat(failure("potential-field", Problem.of(door(0.36), BOX, new Pose(2, 4.1, 0), new Pose(10, 4, 0))))
                .containsPattern("oscillates between obstacles at \\(5\\.\\d+, [34]");
    }

    private static World door(double width) {
        double length = 4 - width / 2;
        return World.of(
                ROOM,
                Shape.box(new Point(6, length / 2), 0.2, length, 0),
                Shape.box(new Point(6, 8 - length / 2), 0.2, length, 0));
    }

    private static World trap() {
        return World.of(
                ROOM,
                Shape.box(new Point(7, 4), 0.2, 4, 0),
                Shape.box(new Point(6, 2), 2, 0.2, 0),
                Shape.box(new Point(6, 6), 2, 0.2, 0));
    }

    private static String failure(String name, Problem problem) {
        Plan plan = Wend.planner(name).plan(problem, Worlds.OPTIONS);
        assertThat(plan.status()).isEqualTo(Plan.Status.NOT_FOUND);
        return ((Plan.Unsolved) plan).reason();
    }

    private static Plan solve(String name, Problem problem) {
        Plan plan = Wend.planner(name).plan(problem, Worlds.OPTIONS);
        assertThat(plan).as("%s", problem.robot()).isInstanceOfSatisfying(Plan.Solved.class, solved -> {
            assertThat(solved.source()).isEqualTo(name);
            assertThat(Verifier.verify(problem, solved.trajectory()).isValid()).isTrue();
        });
        return plan;
    }
}
