package dev.wend.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.formulation.Program;
import dev.wend.model.Deadline;
import dev.wend.solvers.Solution.Status;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is left of a solve that a limit or a cancellation ends. */
@Timeout(300)
class CutShortTest {
    /** Every choice of its binaries is feasible, and the best one takes hours to prove. */
    private final Program split = Programs.read("split.mps");

    @ParameterizedTest
    @ValueSource(strings = {"auto", "wend", "scip", "highs", "cbc", "ojalgo"})
    void aCancelledSolveKeepsWhatItFoundAndLetsTheNextOneRun(String name) {
        Solver solver = ContractTest.solver(name);
        AtomicBoolean found = new AtomicBoolean();
        Solution solution = solver.solve(
                split,
                SolveOptions.DEFAULT
                        .withDeadline(Deadline.NEVER.orWhen(found::get))
                        .withListener((objective, bound) -> found.compareAndSet(false, Double.isFinite(objective))));
        assertThat(solution.status()).as("%s", solution).isEqualTo(Status.FEASIBLE);
        assertThat(solution.message()).contains("cancelled");
        ContractTest.assertOptimal(solver.solve(Programs.read("highs-bigm.mps")), 22);
    }

    @Test
    void highsHandsInItsOwnIncumbentAtALimit() {
        Solver highs = ContractTest.solver("highs");
        double[] dear = new double[split.variables().size()];
        split.constraints()
                .forEach(row ->
                        dear[
                                split.variable("p" + row.name().substring(1))
                                        .orElseThrow()
                                        .index()] = row.lower());
        Solution solution =
                highs.solve(split, SolveOptions.DEFAULT.withHint(dear).withNodeLimit(1));
        assertThat(solution.backendFailed()).as("%s", solution).isFalse();
        assertThat(solution.objective()).isLessThan(split.objective(dear) / 2);
    }

    @Test
    void aCallOfCbcThatIsLeftBehindDoesNotHoldUpTheNextSolve() {
        Solver cbc = ContractTest.solver("cbc");
        Deadline soon = Deadline.in(0.7);
        cbc.solve(split, SolveOptions.DEFAULT.withDeadline(Deadline.in(2).orWhen(soon::hasPassed)));
        ContractTest.assertOptimal(cbc.solve(Programs.read("highs-bigm.mps")), 22);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5})
    void cbcMakesNoFalseClaimWhenItsTimeRunsOut(double seconds) {
        Solution solution = ContractTest.solver("cbc")
                .solve(Programs.read("sites.mps.gz"), SolveOptions.DEFAULT.withDeadline(Deadline.in(seconds)));
        assertThat(solution.status()).as("%s", solution).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
        assertThat(solution.bound()).isLessThanOrEqualTo(1629.01);
    }
}
