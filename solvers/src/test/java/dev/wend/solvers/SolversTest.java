package dev.wend.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.Deadline;
import dev.wend.solvers.Solution.Status;
import dev.wend.solvers.internal.Incumbent;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What {@link Solvers#checked} does with a backend that cannot be trusted. */
class SolversTest {
    private final Program program = program();
    private final SolveOptions hinted = SolveOptions.DEFAULT.withHint(new double[] {4});

    private static Program program() {
        Program.Builder builder = Program.builder();
        Variable n = builder.integer("n", 0, 9);
        return builder.atLeast("floor", Linear.of(n), 2)
                .addSquare(1, Linear.of(n))
                .build();
    }

    private Solution believe(SolveOptions options, Supplier<Solution> answer) {
        return believe(program, options, limits -> answer.get());
    }

    private static Solution believe(Program program, SolveOptions options, Function<SolveOptions, Solution> answer) {
        Solver backend = new Solver() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public Solution solve(Program given, SolveOptions limits) {
                return answer.apply(limits);
            }
        };
        return Solvers.checked(backend).solve(program, options);
    }

    @Test
    void listsTheNamesWhenOneIsUnknown() {
        assertThatThrownBy(() -> Solvers.named("abacus"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("'abacus'; choose from auto, wend, scip, highs, cbc, ojalgo");
    }

    @Test
    void dropsValuesThatBreakTheProgram() {
        Solution solution = believe(SolveOptions.DEFAULT, () -> Solution.of(program, hinted, new double[] {0}, 0, ""));
        assertThat(solution.status()).isEqualTo(Status.UNKNOWN);
        assertThat(solution.message()).contains("constraint floor");
    }

    @Test
    void dropsEveryClaimThatTheHintContradicts() {
        List<Solution> claims = List.of(
                Solution.infeasible(""),
                Solution.unbounded(""),
                Solution.unknown(17, ""),
                Solution.unknown(Double.NaN, ""),
                Solution.of(program, hinted, new double[] {5}, 25, ""));
        for (Solution claim : claims) {
            Solution solution = believe(hinted, () -> claim);
            assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
            assertThat(solution.objective()).isEqualTo(16);
            assertThat(solution.bound()).isEqualTo(Double.NEGATIVE_INFINITY);
        }
    }

    @Test
    void marksEveryAnswerThatItDoesNotBelieveAsAFailure() {
        List<Supplier<Solution>> answers = List.of(
                () -> null,
                () -> {
                    throw new AssertionError("not written yet");
                },
                () -> Solution.unknown(Double.NEGATIVE_INFINITY, "no licence"),
                () -> Solution.of(program, hinted, new double[] {Double.NaN}, 0, ""),
                () -> Solution.of(program, hinted, new double[] {2.5}, 0, ""),
                () -> Solution.unknown(4, "no licence").asFailure(),
                () -> Solution.infeasible(""));
        for (Supplier<Solution> answer : answers) {
            Solution solution = believe(hinted, answer);
            assertThat(solution.backendFailed()).as("%s", solution).isTrue();
            assertThat(solution.objective()).isEqualTo(16);
        }
        assertThat(believe(hinted, () -> Solution.of(program, hinted, new double[] {2}, 4, ""))
                        .backendFailed())
                .isFalse();
    }

    @Test
    void believesInfeasibleOnlyOnceItIsConfirmed() {
        Function<SolveOptions, Solution> claim = limits -> Solution.infeasible("");
        Solution refuted = believe(program, SolveOptions.DEFAULT, claim);
        assertThat(refuted.status()).isEqualTo(Status.FEASIBLE);
        assertThat(refuted.backendFailed()).isTrue();

        Solution open = believe(Programs.marketSplit(new double[72]), SolveOptions.DEFAULT.withNodeLimit(1), claim);
        assertThat(open.status()).isEqualTo(Status.UNKNOWN);
        assertThat(open.message()).contains("could not be confirmed");

        Program.Builder builder = Program.builder();
        List<Variable> bits =
                IntStream.range(0, 15).mapToObj(j -> builder.binary("b" + j)).toList();
        Program odd = builder.equal("half", Linear.sum(bits), 7.5).build();
        ContractTest.solver("scip");
        Solution confirmed = believe(odd, SolveOptions.DEFAULT.withNodeLimit(5), claim);
        assertThat(confirmed.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(confirmed.message()).contains("scip confirmed");
    }

    @Test
    void believesUnboundedOnlyWithARay() {
        Function<SolveOptions, Solution> claim = limits -> Solution.unbounded("");
        Program.Builder builder = Program.builder();
        Variable x = builder.continuous("x", 0, Programs.INF);
        builder.addCost(Linear.of(-1, x));
        assertThat(believe(builder.build(), SolveOptions.DEFAULT, claim).status())
                .isEqualTo(Status.UNBOUNDED);
        builder.atMost("cap", Linear.of(x), 7);
        assertThat(believe(builder.build(), SolveOptions.DEFAULT, claim).status())
                .isEqualTo(Status.UNKNOWN);
    }

    @Test
    void keepsTheIncumbentOfABackendThatIsLeftBehind() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Semaphore stuck = new Semaphore(0);
        Solution solution = believe(program, hinted.withDeadline(Deadline.NEVER.orWhen(cancelled::get)), limits -> {
            new Incumbent(program, limits).offer(new double[] {3});
            cancelled.set(true);
            stuck.acquireUninterruptibly();
            return Solution.infeasible("");
        });
        stuck.release();
        assertThat(solution.objective()).isEqualTo(9);
    }

    @Test
    void aBackendMaySolveAnotherProgramWithTheSameOptions() {
        Solution solution = believe(program, SolveOptions.DEFAULT, limits -> {
            double n = Solvers.named("wend")
                    .solve(Programs.growth(2, 1, false), limits)
                    .objective();
            return Solution.of(program, limits, new double[] {Math.rint(n)}, 4, "");
        });
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isEqualTo(4);
    }

    @Test
    void saysOptimalOnlyWithinTheGapThatWasAskedFor() {
        Solution loose = Solution.of(program, hinted.withGap(0.5), new double[] {2}, 3, "");
        assertThat(loose.status()).isEqualTo(Status.OPTIMAL);
        assertThat(believe(hinted, () -> loose).status()).isEqualTo(Status.FEASIBLE);
    }

    @Test
    void turnsAnExceptionIntoAStatusAndSaysWhyAHintIsLeftAside() {
        Solution solution = believe(SolveOptions.DEFAULT.withHint(new double[] {1}), () -> {
            throw new NumberFormatException("NaN");
        });
        assertThat(solution.status()).isEqualTo(Status.UNKNOWN);
        assertThat(solution.message()).contains("mine failed", "NaN", "hint was left aside", "floor");
    }

    @Test
    void returnsOnCancellationThoughTheBackendNeverDoes() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Semaphore stuck = new Semaphore(0);
        Solution solution = believe(hinted.withDeadline(Deadline.NEVER.orWhen(cancelled::get)), () -> {
            cancelled.set(true);
            stuck.acquireUninterruptibly();
            return Solution.infeasible("");
        });
        stuck.release();
        assertThat(solution.objective()).isEqualTo(16);
        assertThat(solution.message()).contains("cancelled");
    }
}
