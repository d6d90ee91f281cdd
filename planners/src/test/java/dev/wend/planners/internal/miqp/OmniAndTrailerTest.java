package dev.wend.planners.internal.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.decomposition.internal.bound.TravelBound;
import dev.wend.formulation.Program;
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
import dev.wend.model.Trailer;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.World;
import dev.wend.model.Zone;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.PlanningProgram;
import dev.wend.planners.Wend;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solvers;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class OmniAndTrailerTest {
    private static final World ROOM = World.of(Plans.ROOM);
    private static final Robot WIDE = Robot.omni(Shape.box(0.4, 1.2), 1, 1.5);
    private static final Robot RIGID = Robot.omni(Shape.box(0.4, 1.2), 1, 0);
    private static final Robot TOWING = Robot.car(Shape.box(new Point(0.2, 0), 0.7, 0.4, 0), 1, 0.4, 0.7)
            .withDrive(new Drive.Car(0.4, Range.symmetric(0.7), Double.POSITIVE_INFINITY)
                    .withTrailer(new Trailer(0.9, Shape.box(new Point(0.2, 0), 0.9, 0.4, 0), 1)));
    private static final Pose WEST = new Pose(2, 4, 0);
    private static final Pose EAST = new Pose(6, 4, 0);

    private static Problem exact(World world, Robot robot, Pose start, Pose goal) {
        return Problem.of(world, robot, start, goal).withTolerance(new Tolerance(0, 0));
    }

    static Stream<Arguments> closedForms() {
        Robot disc = Robot.omni(Shape.circle(0, 0, 0.25), 1, 0);
        Robot heavy = WIDE.withAcceleration(0.5).withDrive(new Drive.Omni(Range.symmetric(1.5), 3));
        World wet = ROOM.withZones(List.of(new Zone(Shape.box(new Point(4, 4), 2, 9, 0), 0.5)));
        return Stream.of(
                Arguments.of("a slant with a turn", exact(ROOM, heavy, new Pose(2, 2, 0), new Pose(5, 6, 3)), 7),
                Arguments.of("a turn that takes longer", exact(ROOM, heavy, WEST, new Pose(2.2, 4, 3)), 2.5),
                Arguments.of(
                        "round a post",
                        exact(World.of(Plans.ROOM, Shape.circle(4, 4, 0.75)), disc, WEST, EAST),
                        2 * Math.sqrt(3) + Math.PI / 3),
                Arguments.of("sideways through a door", exact(Plans.door(0.5, 0), WIDE, WEST, EAST), 4),
                Arguments.of("sideways through a zone", exact(wet, WIDE, new Pose(2, 4, 1), new Pose(6, 4, 1)), 6),
                Arguments.of("a trailer straight back", exact(ROOM, TOWING, EAST, WEST), 4));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("closedForms")
    void thePlanTheProgramAndTheBoundMeetClosedForms(String name, Problem problem, double truth) {
        Plan plan = Plans.plan(problem, PlanOptions.defaults());
        assertThat(plan.trajectory().duration()).isBetween(truth - 1e-4, 1.003 * truth);
        assertThat(plan.report().durationBound().orElseThrow()).isBetween(0.98 * truth, truth);
        assertThat(plan.report().program().orElseThrow().objective()).isCloseTo(truth, withinPercentage(12));
    }

    @ParameterizedTest
    @EnumSource(Objective.Kind.class)
    void anOmniRobotsProgramHasTheSameOptimumOnAnotherBackend(Objective.Kind kind) {
        Problem problem = Problem.of(World.of(Plans.ROOM, Shape.circle(4, 4.1, 0.5)), WIDE, WEST, EAST)
                .withObjective(new Objective(kind, 0, 0));
        PlanningProgram planning = PlanningProgram.of(problem, Plans.COLD);
        Solution other = Solvers.named("scip").solve(planning.program(), SolveOptions.DEFAULT);
        Plan plan = planning.solve(planning.program(), PlanOptions.defaults().withSolver("wend"));
        assertThat(plan.report().program().orElseThrow().objective())
                .isCloseTo(other.objective(), withinPercentage(0.05));
        assertThat(Verifier.verify(problem, plan.trajectory())).isEqualTo(new Verdict.Valid());
        Program added = planning.program().toBuilder()
                .atMost("slow", planning.speed(1), 0.2)
                .build();
        assertThatThrownBy(() -> planning.solve(added, PlanOptions.defaults())).hasMessageContaining("an omni robot");
    }

    @Test
    void aTrailerBacksIntoADock() {
        World yard = World.of(
                Plans.ROOM, Shape.box(new Point(1.8, 0.9), 3.6, 1.8, 0), Shape.box(new Point(6.2, 0.9), 3.6, 1.8, 0));
        Trajectory way = Plans.solve(Problem.of(yard, TOWING, new Pose(1.5, 4, 0), new Pose(4, 1.4, Math.PI / 2)));
        assertThat(Plans.gearChanges(way)).isOdd();
        assertThat(way.duration()).isLessThan(8);
    }

    static Stream<Arguments> impossible() {
        World post = World.of(Plans.ROOM, Shape.circle(5.1, 4, 0.1));
        return Stream.of(
                Arguments.of(Problem.of(ROOM, RIGID, WEST, new Pose(6, 4, 1)), "cannot turn"),
                Arguments.of(Problem.of(Plans.door(0.8, 0), RIGID, WEST, EAST), "does not fit"),
                Arguments.of(Problem.of(post, TOWING, WEST, EAST), "at the goal"),
                Arguments.of(Problem.of(post, TOWING, EAST, WEST), "at the start"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("impossible")
    void whatCannotBeDoneIsProved(Problem problem, String reason) {
        Plan.Unsolved plan = (Plan.Unsolved) Plans.plan(problem, PlanOptions.defaults());
        assertThat(plan.status()).isEqualTo(Plan.Status.INFEASIBLE);
        assertThat(plan.reason()).contains(reason);
    }

    @Test
    void aTrailerWhoseAngleIsLeftOpenEndsBesideWhatIsBehindTheGoal() {
        World post = World.of(Plans.ROOM, Shape.circle(5.1, 4, 0.1));
        Goal any = Goal.at(EAST).withHitch(OptionalDouble.empty());
        assertThat(Math.abs(Plans.solve(Problem.of(post, TOWING, Start.at(WEST), any))
                        .end()
                        .pose()
                        .hitch()))
                .isGreaterThan(0.3);
    }

    @Test
    void everyOtherPlannerServesThemOrSaysThatItCannot() {
        for (Robot robot : List.of(WIDE, TOWING)) {
            for (String name : Wend.plannerNames()) {
                Plan plan = Wend.planner(name).plan(Problem.of(ROOM, robot, WEST, EAST), PlanOptions.defaults());
                assertThat(plan instanceof Plan.Unsolved unsolved ? unsolved.reason() : "solved")
                        .startsWith(
                                List.of("miqp", "greedy", "hybrid-a-star").contains(name)
                                        ? "solved"
                                        : name + " cannot plan for "
                                                + RobotModel.of(robot.drive()).describe());
            }
        }
    }

    @Property(tries = 8, seed = "5")
    void aSolvableProblemIsSolvedBoundedAndTakenUpAgain(@ForAll long seed, @ForAll boolean tows) {
        RandomProblems.Known known = tows ? RandomProblems.towing(seed) : RandomProblems.omni(seed);
        Problem problem = known.problem().withObjective(Objective.TIME);
        assertThat(Verifier.verify(problem, known.trajectory())).isEqualTo(new Verdict.Valid());
        Trajectory way = Plans.solve(problem);
        double least = Math.min(way.duration(), known.trajectory().duration());
        TravelBound bound = new TravelBound(Query.of(problem));
        bound.beat(1.25 * least + 0.01);
        bound.tighten(least * 1.2, 30_000, Deadline.NEVER);
        assertThat(bound.value()).isBetween(0.0, least);

        Problem later = problem.withStart(Start.from(way.sample(0.7 * way.duration())));
        assertThat(Plans.plan(later, PlanOptions.defaults().withPrevious(way).withStopWithin(0.5))
                        .trajectory()
                        .duration())
                .isLessThanOrEqualTo(0.3 * 1.01 * way.duration());
    }
}
