package dev.wend.solvers.internal.staged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.ProgramFormulation;
import dev.wend.formulation.internal.planning.ProgramSearch;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.TightForm;
import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solvers;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Another objective needs only another formulation. */
class ProgramFormulationTest {
    /** The length of the path, with the bound 0 and no search of its own. */
    private static final class Length implements ProgramFormulation {
        @Override
        public String describe(StagedProgram program) {
            return "the length";
        }

        @Override
        public String unit() {
            return "m";
        }

        @Override
        public double cost(StagedProgram program, Assignment assignment) {
            return assignment.steps().stream()
                    .mapToDouble(step -> Math.abs(step.distance()))
                    .sum();
        }

        @Override
        public Encoding encode(StagedProgram program, PlanOptions.Formulation form, Point shift) {
            TightForm.StepCost length = (skeleton, k, forward, reverse) ->
                    skeleton.builder.addCost(forward.plus(reverse).times(program.dt()));
            return new Encoding(
                    TightForm.of(program, ModeDomain.all(program), shift, length), (assignment, k) -> Map.of());
        }

        @Override
        public ProgramSearch newSearch(
                StagedProgram staged, double gap, boolean parallel, ProgramSearch.Listener listener) {
            return new ProgramSearch(staged) {
                @Override
                public void presolve(Deadline deadline) {}

                @Override
                public void search(long nodes, Deadline deadline) {}

                @Override
                public double bound() {
                    return 0;
                }

                @Override
                public long binaries() {
                    return 0;
                }

                @Override
                public Encoding encodePresolved(Point shift) {
                    return encode(program, PlanOptions.Formulation.TIGHT, shift);
                }

                @Override
                public Assignment polish(Assignment assignment) {
                    return assignment;
                }
            };
        }
    }

    @Test
    void aSolveMinimisesWhatTheFormulationSays() {
        StagedProgram squared = Programs.random(3, 4, 12, new SquaredSteps());
        StagedProgram length = new StagedProgram(
                squared.dt(),
                squared.modes(),
                squared.limits(),
                squared.start(),
                squared.before(),
                squared.after(),
                squared.branches(),
                new Length());
        PlanningSolve solve = new PlanningSolve(length, PlanOptions.Formulation.TIGHT, 1e-6, (objective, bound) -> {});
        solve.begin(List.of(), Deadline.NEVER);
        Solution solution = solve.solveWith(Solvers.named("wend"), SolveOptions.DEFAULT);

        assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
        assertThat(solve.objective()).isCloseTo(solution.objective(), within(1e-5));
        assertThat(solve.bound()).isCloseTo(solve.objective(), within(1e-5));
        assertThat(Programs.enumerate(squared))
                .isNotEmpty()
                .allMatch(other -> length.cost(other) >= solve.objective() - 1e-5);
        assertThat(length.formulation().unit())
                .isNotEqualTo(squared.formulation().unit());
    }
}
