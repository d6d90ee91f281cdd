package dev.wend.planners.internal.miqp;

import static dev.wend.planners.internal.miqp.Plans.CART;
import static dev.wend.planners.internal.miqp.Plans.ROOM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramOptions;
import dev.wend.model.ProgramReport;
import dev.wend.model.Range;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.planners.PlanningProgram;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanningProgramTest {
    private static final PlanOptions OPTIONS = PlanOptions.defaults()
            .withTimeLimit(Duration.ofHours(1))
            .withGap(0.5)
            .withSolver("wend");
    private static final PlanningProgram PLANNING = PlanningProgram.of(
            Problem.of(
                            World.of(ROOM).withConfine(World.Confine.ORIGIN),
                            CART.withAcceleration(1),
                            new Pose(1, 4, 0),
                            new Pose(4, 4, 0))
                    .withProgram(ProgramOptions.AUTOMATIC
                            .withDt(1)
                            .withSteps(6)
                            .withModes(5)
                            .withHeadingRange(Range.symmetric(1))),
            OPTIONS);

    private static Plan solve(UnaryOperator<Program.Builder> addition) {
        return PLANNING.solve(addition.apply(PLANNING.program().toBuilder()).build(), OPTIONS);
    }

    @Test
    void withoutAdditionsTheTrajectoryIsFreeToHurry() {
        assertThat(PLANNING.solve(PLANNING.program(), OPTIONS).trajectory().duration())
                .isCloseTo(4, within(0.02));
    }

    /** A speed limit over a strip: each step ends before it, begins after it, or is slow. */
    private static Program.Builder zone(
            PlanningProgram planning, Program.Builder builder, double from, double to, double speed) {
        for (int k = 0; k < planning.steps(); k++) {
            Variable before = builder.binary("before_" + k);
            Variable after = builder.binary("after_" + k);
            builder.atMost("ends_" + k, planning.x(k + 1).plus(9, before), from + 9);
            builder.atLeast("begins_" + k, planning.x(k).plus(-9, after), to - 9);
            builder.atMost("slow_" + k, planning.speed(k).plus(-2, before).plus(-2, after), speed);
        }
        return builder;
    }

    static Stream<UnaryOperator<Program.Builder>> idleAdditions() {
        return Stream.of(
                builder -> builder.atMost("far", PLANNING.x(1), 1000),
                builder -> builder.atMost("near", PLANNING.x(5), 4.02),
                builder -> builder.atMost("calm", PLANNING.speed(5), 0.1),
                builder -> builder.atMost("short", PLANNING.x(4).minus(PLANNING.x(1)), 2.6),
                builder -> builder.equal("ahead", PLANNING.mode(2, 2), 1),
                builder -> zone(PLANNING, builder, 2, 3, 1.01));
    }

    @ParameterizedTest
    @MethodSource("idleAdditions")
    void aConstraintThatBindsNothingCostsNothing(UnaryOperator<Program.Builder> addition) {
        Plan plan = solve(addition);
        assertThat(plan.trajectory().duration()).isCloseTo(3.99, within(0.02));
        assertThat(plan.report().durationBound().orElseThrow()).isCloseTo(3.99, within(0.001));
    }

    @Test
    void aConstraintThatBindsCostsOnlyWhatItMust() {
        // It is 0.5 m from the start after 2 s, by then at full speed, with 2.5 m to go and half a second lost in
        // braking.
        assertThat(solve(builder -> builder.atMost("held", PLANNING.x(2), 1.5))
                        .trajectory()
                        .duration())
                .isCloseTo(4.99, within(0.03));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aConstraintOnTheLastStateHoldsAtItsTime(boolean withCost) {
        Trajectory trajectory = solve(builder -> builder.atLeast("there", PLANNING.x(6), 3.999)
                        .addSquare(withCost ? 50 : 0, PLANNING.x(5).plus(-2)))
                .trajectory();
        assertThat(trajectory.sample(6).pose().x()).isGreaterThan(3.999 - 1e-6);
    }

    @Test
    void aSlowZoneAmongObstaclesIsDrivenThoughTheStepsAreTooFew() {
        Problem problem = Problem.of(
                World.of(ROOM, Shape.circle(4, 4, 0.6)),
                CART.withAcceleration(0.5),
                new Pose(1, 4, 0),
                new Pose(7, 4, 0));
        PlanningProgram planning = PlanningProgram.of(problem, OPTIONS);
        Plan plan = planning.solve(
                zone(planning, planning.program().toBuilder(), 3, 4.5, 0.3).build(), OPTIONS);
        Trajectory way = plan.trajectory();
        assertThat(IntStream.range(0, 1000)
                        .mapToObj(i -> way.sample(way.duration() * i / 1000))
                        .filter(at -> at.pose().x() > 3 + 1e-6 && at.pose().x() < 4.5 - 1e-6))
                .isNotEmpty()
                .allMatch(at -> at.speed() <= 0.3 + 1e-5);
        // Slowing for 1.5 m adds about 4.6 s, and the zone can only begin and end with a step.
        assertThat(way.duration()).isLessThan(Plans.solve(problem).duration() + 4.6 + 2 * planning.dt());
        assertThat(plan.report().notes()).anyMatch(note -> note.contains("outlasts the program's steps"));
    }

    @Test
    void theProgramMinimisesTimeUnlessTheSquaresAreAskedFor() {
        Problem problem = Problem.of(World.of(ROOM), CART, new Pose(1, 4, 0), new Pose(7, 4, 0));
        Problem squared =
                problem.withProgram(ProgramOptions.AUTOMATIC.withObjective(ProgramOptions.Cost.SQUARED_STEPS));
        assertThat(Plans.plan(problem, PlanOptions.defaults())
                        .report()
                        .program()
                        .orElseThrow()
                        .objective())
                .isCloseTo(6, within(1e-3));
        assertThat(PlanningProgram.of(problem, OPTIONS).program().squares()).isEmpty();
        assertThat(List.of(squared, problem.withObjective(Objective.DISTANCE)))
                .allMatch(other -> PlanningProgram.of(other, OPTIONS).model().contains("squared steps"));
    }

    @Test
    void aConstraintAcrossStepsHoldsInTheTrajectory() {
        Trajectory trajectory = solve(
                        builder -> builder.atLeast("climb", PLANNING.y(3).minus(PLANNING.y(1)), 0.3))
                .trajectory();
        assertThat(trajectory.sample(3).pose().y() - trajectory.sample(1).pose().y())
                .isGreaterThan(0.3 - 1e-6);
    }

    @Test
    void aChangedBoundAndAChosenModeHoldToo() {
        Variable speed = PLANNING.program().variable("v_2").orElseThrow();
        Trajectory trajectory = solve(builder -> builder.bound(speed, -1, 0.2).equal("left", PLANNING.mode(2, 3), 1))
                .trajectory();
        assertThat(Stream.of(2.0, 2.5, 2.999)
                        .map(time -> trajectory.sample(time).speed()))
                .allMatch(value -> value <= 0.2 + 1e-6);
        assertThat(trajectory.sample(2).pose().heading()).isBetween(0.2 - 1e-6, 0.6 + 1e-6);
    }

    @Test
    void anAddedCostMovesTheTrajectory() {
        Trajectory trajectory = solve(
                        builder -> builder.addSquare(50, PLANNING.y(3).plus(-3.5)))
                .trajectory();
        assertThat(trajectory.sample(3).pose().y()).isCloseTo(3.5, within(0.2));
    }

    @Test
    void anImpossibleAdditionGivesNoTrajectoryAndNoFalseProof() {
        Plan plan = solve(builder -> builder.atLeast("too_soon", PLANNING.x(1), 3));
        assertThat(plan.status()).isEqualTo(Plan.Status.NOT_FOUND);
        assertThat(plan.report().program().orElseThrow().status()).isEqualTo(ProgramReport.Status.INFEASIBLE);
    }

    @Test
    void whatATrajectoryCouldNotKeepIsRefused() {
        Variable pace = PLANNING.program().variable("pace_1").orElseThrow();
        assertThatThrownBy(() -> solve(builder -> builder.atMost("mine", Linear.of(pace), 0.1)))
                .hasMessageContaining("mine uses pace_1");
        assertThatThrownBy(() -> PLANNING.solve(Program.builder().build(), OPTIONS))
                .hasMessageContaining("not the planning program");
    }
}
