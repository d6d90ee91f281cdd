package dev.wend.solvers.internal.staged;

import dev.wend.formulation.Program;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import java.util.Optional;

/** The staged search behind the solver interface, for a planning program to which nothing has been added. */
public final class StagedBackend {
    private StagedBackend() {}

    public static Solution solve(Encoding encoding, Program program, SolveOptions options) {
        StagedSearch search =
                new StagedSearch(encoding.staged(), options.gap(), options.threads() > 1, options.listener()::improved);
        boolean hinted = options.hint().map(encoding::course).map(search::offer).orElse(false);
        search.presolve(options.deadline());
        search.search(options.nodeLimit().orElse(Long.MAX_VALUE), options.deadline());
        String message = search.isClosed() ? "the gap is closed" : "the search reached its limit";
        return search.courses().stream()
                .map(encoding::values)
                .flatMap(Optional::stream)
                .findFirst()
                .map(values -> Solution.of(program, options, values, search.bound(), message))
                .orElseGet(() -> search.bound() == Double.POSITIVE_INFINITY
                        ? Solution.infeasible("no branch has a course")
                        : Solution.unknown(search.bound(), message))
                .withHintAccepted(hinted);
    }
}
