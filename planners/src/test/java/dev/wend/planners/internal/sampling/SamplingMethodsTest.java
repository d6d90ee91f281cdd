package dev.wend.planners.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Drive;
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
import dev.wend.model.World;
import dev.wend.planners.internal.run.PlannerRegistry;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import dev.wend.planners.internal.sampling.graph.Roadmap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingMethodsTest {
    private static final Bounds ROOM = new Bounds(0, 0, 10, 10);
    private static final World BLOCK = World.of(ROOM, Shape.box(new Point(5, 5), 1, 4, 0));
    private static final Robot ROBOT = Robot.unicycle(Shape.box(0.8, 0.4), 1, 1.5);
    private static final Pose START = new Pose(2, 5, 0);
    private static final Pose GOAL = new Pose(8, 5, 1);
    private static final Problem PROBLEM = Problem.of(BLOCK, ROBOT, START, GOAL);
    private static final PlanOptions OPTIONS = PlanOptions.defaults();

    static Stream<String> names() {
        return new SamplingFamily().methods().stream().map(PlanningMethod::name);
    }

    static Stream<Arguments> plannersAndProblems() {
        Robot car = Robot.car(Shape.box(new Point(0.3, 0), 0.9, 0.4, 0), 1, 0.6, 0.6);
        Robot heavy = ROBOT.withAcceleration(0.5).withDrive(new Drive.Unicycle(Range.symmetric(1.5), 2));
        Map<String, Problem> problems = new LinkedHashMap<>();
        problems.put(
                "a gap too narrow to turn in", Problem.of(wall(0.75), ROBOT, new Pose(2, 3, 0), new Pose(8, 7, 0)));
        problems.put("any heading", Problem.of(BLOCK, ROBOT, Start.at(START), Goal.at(8, 5)));
        problems.put("forwards only", Problem.of(BLOCK, ROBOT.withSpeed(new Range(0, 1)), START, GOAL));
        problems.put("backwards only", Problem.of(BLOCK, ROBOT.withSpeed(new Range(-1, 0)), START, GOAL));
        problems.put("never stopping", Problem.of(BLOCK, ROBOT.withSpeed(new Range(0.5, 1)), START, GOAL));
        problems.put(
                "never stopping nor jerking",
                Problem.of(BLOCK, ROBOT.withSpeed(new Range(0.5, 1)).withDrive(heavy.drive()), START, GOAL));
        problems.put(
                "a moving start",
                Problem.of(BLOCK, heavy, new Start(START, 0.8, OptionalDouble.of(0.3)), Goal.at(GOAL)));
        problems.put("a car", Problem.of(BLOCK, car.withAcceleration(1), Start.at(START), Goal.at(8, 5)));
        problems.put("beside a wall", Problem.of(BLOCK, ROBOT, new Pose(2, 0.205, 0), GOAL));
        problems.put(
                "a goal free only nearby",
                Problem.of(BLOCK, ROBOT, START, new Pose(5.88, 5, 0)).withTolerance(new Tolerance(0.2, 0.1)));
        problems.put("already there", Problem.of(BLOCK, car, START, START));
        return names().flatMap(name ->
                problems.entrySet().stream().map(entry -> Arguments.of(name, entry.getKey(), entry.getValue())));
    }

    private static World wall(double gap) {
        double length = 5 - gap / 2;
        return World.of(
                ROOM,
                Shape.box(new Point(5, length / 2), 0.6, length, 0),
                Shape.box(new Point(5, 10 - length / 2), 0.6, length, 0));
    }

    /** Plans without a deadline, so that only the amount of work ends the search. */
    private static Plan plan(
            String name, Problem problem, PlanOptions options, WorldCache workspace, boolean firstOnly) {
        PlanningRun run =
                PlanningRun.begin(name, problem, options, () -> workspace).helper(name, Deadline.NEVER, firstOnly);
        PlannerRegistry.named(name).search(run);
        return run.finish();
    }

    private static Plan first(String name, Problem problem, PlanOptions options) {
        return plan(name, problem, options, new WorldCache(problem.world()), true);
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("plannersAndProblems")
    void servesEveryKindOfRobot(String name, String what, Problem problem) {
        Plan plan = first(name, problem, OPTIONS);
        assertThat(plan)
                .as(what)
                .isInstanceOfSatisfying(
                        Plan.Solved.class, solved -> assertThat(solved.source()).isEqualTo(name));
        assertThat(plan.report().notes()).noneMatch(note -> note.contains("verifier"));
    }

    @ParameterizedTest
    @MethodSource("names")
    void theSeedDecidesThePlan(String name) {
        Trajectory one = first(name, PROBLEM, OPTIONS.withSeed(1)).trajectory();
        Plan drawn = first(name, PROBLEM, OPTIONS.withSeed(1).withLayers(true));
        assertThat(drawn.trajectory()).isEqualTo(one);
        assertThat(drawn.report().layers())
                .singleElement()
                .matches(layer -> !layer.marks().isEmpty());
        assertThat(first(name, PROBLEM, OPTIONS.withSeed(2)).trajectory()).isNotEqualTo(one);
    }

    @ParameterizedTest
    @MethodSource("names")
    void takesANamedSamplerAndRefusesAnUnknownOne(String name) {
        assertThat(first(name, PROBLEM, OPTIONS.withSampler("uniform:2,gaussian,bridge"))
                        .trajectory())
                .isNotEqualTo(first(name, PROBLEM, OPTIONS).trajectory());
        assertThatThrownBy(() -> first(name, PROBLEM, OPTIONS.withSampler("halton")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("orthogonal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rrt-connect", "prm", "visibility"})
    void reachesAGoalThatIsFreeOnlyInASmallPocketOfItsTolerance(String name) {
        Robot disc = Robot.unicycle(Shape.circle(0, 0, 0.25), 1, 1);
        for (double y : new double[] {4.81, 5.19}) {
            World slot = World.of(
                    ROOM,
                    Shape.box(new Point(7, y + 1.35), 3, 2, 0),
                    Shape.box(new Point(7, y - 1.35), 3, 2, 0),
                    Shape.box(new Point(7.45, y), 2, 1, 0));
            for (Goal goal : List.of(Goal.at(7, 5), Goal.at(new Pose(7, 5, 0)))) {
                Problem problem = Problem.of(slot, disc, Start.at(new Pose(4, y, 0)), goal)
                        .withTolerance(new Tolerance(1, 0.1));
                assertThat(first(name, problem, OPTIONS)).as("%s, %s", y, goal).isInstanceOf(Plan.Solved.class);
            }
        }
    }

    @Test
    void informedRrtStarImprovesToNearTheShortestPathOfADisc() {
        Problem problem = Problem.of(
                        World.of(ROOM, Shape.circle(5, 5, 1.25)),
                        Robot.unicycle(Shape.circle(0, 0, 0.25), 1, 1),
                        START,
                        GOAL)
                .withObjective(Objective.DISTANCE);
        double shortest = 2 * Math.sqrt(3 * 3 - 1.5 * 1.5) + 1.5 * Math.PI / 3;
        List<Double> lengths = new ArrayList<>();
        PlanOptions options =
                OPTIONS.withListener(plan -> lengths.add(plan.trajectory().length()));
        Plan plan = plan("informed-rrt-star", problem, options, new WorldCache(problem.world()), false);
        assertThat(lengths).hasSizeGreaterThan(2);
        assertThat(plan.trajectory().length()).isBetween(shortest, 1.01 * shortest);
    }

    @Test
    void aKeptRoadmapGivesTheSamePlanAsANewOne() {
        WorldCache kept = new WorldCache(BLOCK);
        plan("prm", Problem.of(BLOCK, ROBOT, new Pose(2, 0.205, 0), GOAL), OPTIONS, kept, false);
        Roadmap roadmap = roadmap(kept, PROBLEM);
        assertThat(roadmap.edges(100)).isNotEmpty();
        assertThat(plan("prm", PROBLEM, OPTIONS, kept, false).trajectory())
                .isEqualTo(first("prm", PROBLEM, OPTIONS).trajectory());
        assertThat(roadmap(kept, PROBLEM)).isSameAs(roadmap);
        assertThat(roadmap(kept, Problem.of(BLOCK, ROBOT.withClearance(0.1), START, GOAL)))
                .isNotSameAs(roadmap);
    }

    private static Roadmap roadmap(WorldCache workspace, Problem problem) {
        PlanningRun run = PlanningRun.begin("prm", problem, OPTIONS, () -> workspace);
        return RoadmapMethod.roadmap(
                SamplingContext.of(run, true, Optional.empty()).orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"rrt-connect", "prm"})
    void aClosedWallEndsWithAReason(String name) {
        assertThat(first(name, Problem.of(wall(0.1), ROBOT, START, GOAL), OPTIONS))
                .isInstanceOfSatisfying(Plan.Unsolved.class, unsolved -> {
                    assertThat(unsolved.status()).isEqualTo(Plan.Status.NOT_FOUND);
                    assertThat(unsolved.reason()).contains("does not rule one out");
                });
    }
}
