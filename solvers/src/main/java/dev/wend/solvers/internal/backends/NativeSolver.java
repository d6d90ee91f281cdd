package dev.wend.solvers.internal.backends;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.general.ContinuousPart;
import dev.wend.solvers.internal.ortools.NativeCalls.Ending;
import dev.wend.solvers.internal.ortools.Natives;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A solver of OR-Tools, whose claims rest on absolute tolerances and are tested before they are passed on. Where it is
 * shown to be wrong, or gives up, its bound is dropped and another backend finishes the solve.
 */
public abstract class NativeSolver implements ProvingSolver {
    /** Over this range of coefficients, a tolerance of 1e-6 on one term is a hundredth of another. */
    private static final double WIDE_RANGE = 1e4;

    /** Improves the incumbent until its gap is closed or the solver can do no more. */
    abstract Ending search(Program program, SolveOptions options, Incumbent best, ContinuousPart continuous);

    /** Returns the backend that finishes what this one cannot. It must not lead back to this one. */
    Solver successor() {
        return new AutoSolver();
    }

    @Override
    public Optional<String> whyUnavailable() {
        return Natives.whyUnavailable();
    }

    @Override
    public Solution solve(Program program, SolveOptions options) {
        return Unboundedness.settle(program, options, this).orElseGet(() -> solveBounded(program, options));
    }

    /** Returns the solver's own answer, untested, as a second opinion on another's. */
    Solution opinion(Program program, SolveOptions options) {
        Incumbent best = new Incumbent(program, options);
        best.raise(ContinuousPart.floor(program));
        Ending ending = search(program, options, best, new ContinuousPart(program, options.deadline()));
        return ending.kind() == Ending.Kind.INFEASIBLE && best.values().isEmpty()
                ? Solution.infeasible(ending.why())
                : best.solution(ending.why());
    }

    private Solution solveBounded(Program program, SolveOptions options) {
        Incumbent best = new Incumbent(program, options);
        ContinuousPart continuous = new ContinuousPart(program, options.deadline());
        if (continuous.bound() < Double.POSITIVE_INFINITY) {
            best.raise(Math.max(ContinuousPart.floor(program), continuous.bound()));
        } else if (best.values().isEmpty()) {
            return Solution.infeasible("no values meet the constraints, even with the integers relaxed");
        }
        double proved = best.bound();
        // Held apart, since the solvers' models are scaled by the incumbent and a rounded point can be far too dear.
        Incumbent reserve = new Incumbent(program, options);
        if (best.values().isEmpty()) {
            continuous.rounded().ifPresent(reserve::offer);
        }
        Ending ending = search(program, options, best, continuous);
        reserve.values().ifPresent(best::offer);
        if (ending.kind() == Ending.Kind.INFEASIBLE && best.values().isEmpty()) {
            Solution verdict = Feasibility.testClaim(name(), program, options);
            if (!verdict.hasValues()) {
                return verdict;
            }
            best.offer(verdict.values());
        }
        Optional<String> fault = switch (ending.kind()) {
            case INFEASIBLE -> Optional.of(name() + " called the program infeasible, though it has a solution");
            case FAILED -> Optional.of(ending.why());
            case STOPPED, INEXACT -> audit(program, options, best, ending, proved);
        };
        return fault.map(why -> handOver(program, startingFrom(best, options), proved, why))
                .orElseGet(() -> best.solution(ending.why()))
                .withHintAccepted(ending.hintAccepted());
    }

    /** Where tolerances are likely to matter, searches briefly for better values and a proved bound. Returns any fault. */
    private Optional<String> audit(
            Program program, SolveOptions options, Incumbent best, Ending ending, double proved) {
        if (program.structure().isEmpty()
                && !options.deadline().hasPassed()
                && !options.isClosed(best.objective(), proved)
                && (ending.kind() == Ending.Kind.INEXACT || (best.isClosed() && hasWideRange(program)))) {
            Solution audit = WendSolver.searchBriefly(program, startingFrom(best, options));
            if (audit.hasValues()) {
                best.offer(audit.values());
                best.raise(audit.bound());
            } else if (audit.status() == Solution.Status.INFEASIBLE) {
                return Optional.of(name() + " gave only values that break the constraints");
            }
        }
        return best.isContradicted() ? Optional.of(name() + " gave a bound that a solution breaks") : Optional.empty();
    }

    private Solution handOver(Program program, SolveOptions options, double proved, String why) {
        Incumbent best = new Incumbent(program, options);
        best.raise(proved);
        if (options.deadline().hasPassed()) {
            return best.solution(best.limit());
        }
        if (options.listener() instanceof Incumbent.Keeper keeper) {
            keeper.handedOver();
        }
        Solver successor = successor();
        Solution answer = successor.solve(program, options);
        String how = "; " + why + ", so " + successor.name() + " took over";
        if (answer.hasValues()) {
            best.offer(answer.values());
        } else if (answer.status() != Solution.Status.UNKNOWN) {
            return answer.withMessage(answer.message() + how);
        }
        best.raise(answer.bound());
        Solution joined = best.solution(answer.message());
        return joined.withMessage(joined.message() + how);
    }

    private static SolveOptions startingFrom(Incumbent best, SolveOptions options) {
        return best.values().map(options::withHint).orElse(options);
    }

    /** Returns whether the coefficients, with 1 for the bounds' own, span a wide range. */
    private static boolean hasWideRange(Program program) {
        Stream<Linear> sums = Stream.concat(WendSolver.rows(program), Stream.of(program.cost()));
        DoubleSummaryStatistics sizes = sums.flatMapToDouble(
                        sum -> IntStream.range(0, sum.size()).mapToDouble(term -> Math.abs(sum.coefficient(term))))
                .summaryStatistics();
        return Math.max(1, sizes.getMax()) >= WIDE_RANGE * Math.min(1, sizes.getMin());
    }
}
