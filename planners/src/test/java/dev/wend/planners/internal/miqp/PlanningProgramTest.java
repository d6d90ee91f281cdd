package dev.wend.planners.internal.miqp;

import static dev.wend.planners.internal.miqp.Plans.CART;
import static dev.wend.planners.internal.miqp.Plans.ROOM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.ProgramOptions;
import dev.wend.model.ProgramReport;
import dev.wend.model.Range;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.planners.PlanningProgram;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
                    .withProgram(new ProgramOptions(
                            OptionalDouble.of(1),
                            OptionalInt.of(6),
                            OptionalInt.of(5),
                            Optional.of(Range.symmetric(1)),
                            OptionalDouble.empty(),
                            OptionalDouble.empty(),
                            OptionalInt.empty())),
            OPTIONS);

    private static Plan solve(UnaryOperator<Program.Builder> addition) {
        return PLANNING.solve(addition.apply(PLANNING.program().toBuilder()).build(), OPTIONS);
    }

    @Test
    void withoutAdditionsTheTrajectoryIsFreeToHurry() {
        assertThat(PLANNING.solve(PLANNING.program(), OPTIONS).trajectory().duration())
                .isCloseTo(4, within(0.02));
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
