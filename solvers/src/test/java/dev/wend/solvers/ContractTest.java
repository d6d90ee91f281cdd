package dev.wend.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.Deadline;
import dev.wend.solvers.Solution.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One set of programs with known answers, on every backend. */
@Timeout(300)
class ContractTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    static Stream<String> backends() {
        return Solvers.all().stream().map(Solver::name);
    }

    static Solver solver(String name) {
        Solver solver = Solvers.named(name);
        assumeTrue(
                solver.whyUnavailable().isEmpty(), () -> solver.whyUnavailable().orElseThrow());
        return solver;
    }

    static void assertOptimal(Solution solution, double optimum) {
        boolean unproved = solution.message().endsWith("is optimal, which is not a proof");
        assertThat(solution.status()).as("%s", solution).isEqualTo(unproved ? Status.FEASIBLE : Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(optimum, within(1e-4 * Math.abs(optimum) + 1e-7));
        assertThat(solution.bound()).isLessThanOrEqualTo(optimum + 1e-6 * Math.max(1, Math.abs(optimum)));
    }

    @ParameterizedTest
    @MethodSource("backends")
    void findsTheOptimumOfAMixedProgram(String name) {
        Program.Builder builder = Program.builder();
        Variable x = builder.continuous("x", 0, 10);
        Variable n = builder.integer("n", 0, 3);
        builder.atLeast("demand", Linear.of(x).plus(2, n), 5)
                .addSquare(1, Linear.of(x))
                .addCost(Linear.of(3, n).plus(10));
        Solution solution = solver(name).solve(builder.build());
        assertOptimal(solution, 17);
        assertThat(solution.value(n)).isEqualTo(2);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void findsTheOptimumWithFreeVariablesAndNoIntegers(String name) {
        Program.Builder builder = Program.builder();
        Variable x = builder.continuous("x", -INF, INF);
        Variable y = builder.continuous("y", -INF, INF);
        builder.addProduct(1, x, x).addProduct(1, x, y).addProduct(1, y, y).addCost(Linear.of(-300, x));
        assertOptimal(solver(name).solve(builder.build()), -30000);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void findsTheOptimumOfALinearProgramAndOfAnEmptyOne(String name) {
        Program.Builder builder = Program.builder().addCost(Linear.ZERO.plus(2));
        assertOptimal(solver(name).solve(builder.build()), 2);
        Variable a = builder.integer("a", 0, INF);
        Variable b = builder.integer("b", 0, INF);
        builder.atMost("weight", Linear.of(6, a).plus(4, b), 24)
                .atMost("room", Linear.of(a).plus(2, b), 6);
        assertOptimal(
                solver(name).solve(builder.addCost(Linear.of(-5, a).plus(-4, b)).build()), -18);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void closesTheGapOnManySmallSquares(String name) {
        Program.Builder builder = Program.builder();
        Linear at = Linear.ZERO;
        for (int k = 0; k < 60; k++) {
            Linear next = Linear.of(builder.continuous("x" + k, 0, 16));
            builder.addSquare(1, next.minus(at));
            at = next;
        }
        builder.equal("end", at.plus(-1, builder.integer("n", 1, 9)), 4.5);
        assertOptimal(solver(name).solve(builder.build()), 5.5 * 5.5 / 60);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void provesInfeasibility(String name) {
        Program.Builder builder = Program.builder();
        Variable a = builder.integer("a", 0, 5);
        Variable b = builder.integer("b", 0, 5);
        builder.equal("odd", Linear.of(2, a).plus(2, b), 5).addSquare(1, Linear.of(a));
        Solution solution = solver(name).solve(builder.build());
        assertThat(solution.status()).as("%s", solution).isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void provesUnboundedness(String name) {
        Program.Builder builder = Program.builder();
        Variable x = builder.continuous("x", 0, INF);
        Variable n = builder.integer("n", 0, INF);
        builder.addSquare(1, Linear.of(x).plus(-2, n))
                .addCost(Linear.of(-1, n))
                .atLeast("c", Linear.of(x).plus(n), 1.5);
        Solution solution = solver(name).solve(builder.build());
        assertThat(solution.status()).as("%s", solution).isEqualTo(Status.UNBOUNDED);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void tellsUnboundedFromInfeasibleWhateverTheUnitsAndTheMargin(String name) {
        for (String file : List.of("unbounded.mps", "scip-free-ints.mps", "margin.mps")) {
            Solution solution = solver(name).solve(Programs.read(file));
            assertThat(solution.status()).as("%s: %s", file, solution).isEqualTo(Status.UNBOUNDED);
        }
        Program.Builder builder = Program.builder();
        Variable buy = builder.continuous("buy", 0, INF);
        Variable sell = builder.continuous("sell", 0, INF);
        builder.atMost("stock", Linear.of(sell).plus(-1, buy), 0)
                .addCost(Linear.of(1e9, buy).plus(-1e9 - 1, sell));
        assertThat(solver(name).solve(builder.build()).status()).isEqualTo(Status.UNBOUNDED);
        builder.equal("odd", Linear.of(2, builder.integer("n", 0, 9)), 3);
        assertThat(solver(name).solve(builder.build()).status()).isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void doesNotTakeANarrowWedgeForARay(String name) {
        Program.Builder builder = Program.builder();
        Variable x = builder.continuous("x", 0, INF);
        Variable y = builder.continuous("y", 0, INF);
        builder.atMost("below", Linear.of(x).plus(-1, y), 0)
                .atMost("above", Linear.of(y).plus(Math.scalb(1.0, -30) - 1, x), 1)
                .addCost(Linear.of(-1, x));
        Solution solution = solver(name).solve(builder.build());
        assertThat(solution.status()).as("%s", solution).isIn(Status.OPTIMAL, Status.FEASIBLE);
        assertThat(solution.bound()).isLessThanOrEqualTo(-Math.scalb(1.0, 30) * (1 - 1e-6));
    }

    @ParameterizedTest
    @MethodSource("backends")
    void findsTheOptimumOfABigMModel(String name) {
        assertOptimal(solver(name).solve(Programs.read("highs-bigm.mps")), 22);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void findsTheOptimumAlongAChainOfChangingUnits(String name) {
        assertOptimal(solver(name).solve(Programs.growth(2, 30, false)), Math.pow(2, 30));
        assertOptimal(solver(name).solve(Programs.growth(10, 25, false)), 1e25);
        assertOptimal(solver(name).solve(Programs.growth(3, 20, true)), Math.pow(3, 40));
    }

    @ParameterizedTest
    @MethodSource("backends")
    void stopsAtTheDeadlineWithoutAFalseClaim(String name) {
        Solution solution = solver(name)
                .solve(Programs.marketSplit(new double[72]), SolveOptions.DEFAULT.withDeadline(Deadline.in(0.2)));
        assertThat(solution.status()).isEqualTo(Status.UNKNOWN);
        assertThat(solution.message()).contains("time limit");
    }

    @ParameterizedTest
    @MethodSource("backends")
    void stopsWhenCancelledAndKeepsTheHint(String name) {
        double[] hint = new double[72];
        Program program = Programs.marketSplit(hint);
        Solver solver = solver(name);
        Deadline soon = Deadline.in(0.1);
        Solution solution = solver.solve(
                program,
                SolveOptions.DEFAULT.withHint(hint).withDeadline(Deadline.in(1).orWhen(soon::hasPassed)));

        assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
        assertThat(solution.values()).containsExactly(hint);
    }

    @ParameterizedTest
    @MethodSource("backends")
    void improvesOnAHintAndReportsProgress(String name) {
        Program.Builder builder = Program.builder();
        Variable n = builder.integer("n", 0, 9);
        Program program = builder.addSquare(1, Linear.of(n).plus(-2.25)).build();
        List<Double> heard = new ArrayList<>();
        SolveOptions options = SolveOptions.DEFAULT
                .withHint(new double[] {7})
                .withListener((objective, bound) -> heard.add(objective));
        Solution solution = solver(name).solve(program, options);
        assertOptimal(solution, 0.0625);
        assertThat(solution.hintAccepted()).isEqualTo(!name.equals("ojalgo"));
        assertThat(heard).startsWith(4.75 * 4.75).endsWith(0.0625).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @ParameterizedTest
    @MethodSource("backends")
    void provesInfeasibilityThatOnlyASearchShows(String name) {
        Program.Builder builder = Program.builder();
        List<Variable> bits =
                IntStream.range(0, 5).mapToObj(j -> builder.binary("b" + j)).toList();
        builder.equal("half", Linear.sum(bits), 2.5).addSquare(1, Linear.of(bits.get(0)));
        assertThat(solver(name).solve(builder.build()).status())
                .isEqualTo(name.equals("ojalgo") ? Status.UNKNOWN : Status.INFEASIBLE);
    }

    @Test
    void scipItselfTakesAFullHint() {
        double[] hint = new double[72];
        Program program = Programs.marketSplit(hint);
        SolveOptions oneNode = SolveOptions.DEFAULT.withNodeLimit(1);
        assertThat(solver("scip").solve(program, oneNode).status()).isEqualTo(Status.UNKNOWN);
        Solution hinted = solver("scip").solve(program, oneNode.withHint(hint));
        assertThat(hinted.hintAccepted()).isTrue();
        assertThat(hinted.bound()).isPositive().isLessThan(hinted.objective());
    }
}
