package dev.wend.solvers.internal.backends;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Square;
import dev.wend.formulation.internal.flight.FlightProgram;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ProgramSearch;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.flight.FlightSearch;
import dev.wend.solvers.internal.general.BranchAndBound;
import java.util.Optional;
import java.util.stream.Stream;

/** Wend's own branch and bound, in pure Java. */
public final class WendSolver implements ProvingSolver {
    /** A brief search may solve this many relaxations times entries of the matrix, which is under a second's work. */
    private static final long BRIEF_WORK = 500_000;

    /** On a small program a relaxation's overhead counts for more than its entries. */
    private static final long BRIEF_SOLVES = 2000;

    @Override
    public String name() {
        return "wend";
    }

    @Override
    public String description() {
        return "Wend's branch and bound, pure Java: planning programs, and any sparse convex MIQP";
    }

    /** Searches a program that is not known to be unbounded, with a fixed amount of work and half of the time at most. */
    static Solution searchBriefly(Program program, SolveOptions options) {
        long entries = rows(program).mapToLong(row -> row.size() + 1L).sum();
        long solves = Math.min(BRIEF_SOLVES, 1 + BRIEF_WORK / (entries + 1));
        Deadline deadline = options.deadline();
        return search(
                program,
                options.withNodeLimit(Math.min(solves, options.nodeLimit().orElse(solves)))
                        .withDeadline(deadline.within(deadline.remainingSeconds() / 2)),
                solves);
    }

    /** Returns the rows of a program's matrix: its constraints and its squares. */
    static Stream<Linear> rows(Program program) {
        return Stream.concat(
                program.constraints().stream().map(Constraint::expression),
                program.squares().stream().map(Square::expression));
    }

    @Override
    public Solution solve(Program program, SolveOptions options) {
        return program.structure().isPresent()
                ? search(program, options, Long.MAX_VALUE)
                : Unboundedness.settle(program, options, this)
                        .orElseGet(() -> search(program, options, Long.MAX_VALUE));
    }

    private static Solution search(Program program, SolveOptions options, long mostSolves) {
        if (program.structure().orElse(null) instanceof Encoding encoding) {
            return searchStages(encoding, program, options);
        }
        if (program.structure().orElse(null) instanceof FlightProgram flight) {
            return FlightSearch.solve(flight, options);
        }
        return BranchAndBound.solve(program, options, mostSolves);
    }

    /** Runs the formulation's own search, for a planning program to which nothing has been added. */
    private static Solution searchStages(Encoding encoding, Program program, SolveOptions options) {
        StagedProgram staged = encoding.staged();
        ProgramSearch search = staged.formulation()
                .newSearch(staged, options.gap(), options.threads() > 1, options.listener()::improved);
        boolean hinted = options.hint().map(encoding::decode).map(search::offer).orElse(false);
        search.presolve(options.deadline());
        search.search(options.nodeLimit().orElse(Long.MAX_VALUE), options.deadline());
        String message =
                search.isClosedBy(search.bound(), options.gap()) ? "the gap is closed" : "the search reached its limit";
        return search.assignments().stream()
                .map(encoding::values)
                .flatMap(Optional::stream)
                .findFirst()
                .map(values -> Solution.of(program, options, values, search.bound(), message))
                .orElseGet(() -> search.bound() == Double.POSITIVE_INFINITY
                        ? Solution.infeasible("no branch has a solution")
                        : Solution.unknown(search.bound(), message))
                .withHintAccepted(hinted);
    }
}
