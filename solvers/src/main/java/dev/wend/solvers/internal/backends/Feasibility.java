package dev.wend.solvers.internal.backends;

import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;

/**
 * Whether any values meet a program's constraints. The question is put without the objective, so that "infeasible or
 * unbounded" can only mean the first.
 */
final class Feasibility {
    private Feasibility() {}

    /**
     * Tests a backend's claim that the program is infeasible, by Wend's own search and then by another backend. The answer
     * is infeasible if that is confirmed, has values if it is refuted, and is unknown otherwise. It has no other bound.
     */
    static Solution testClaim(String claimant, Program program, SolveOptions options) {
        SolveOptions quiet = options.withoutHint().withListener((objective, bound) -> {});
        Solution verdict = searchBriefly(program, quiet);
        String witness = "wend";
        if (!isDecided(verdict) && !options.deadline().hasPassed()) {
            NativeSolver second = claimant.equals("scip") ? new HighsSolver() : new ScipSolver();
            if (second.whyUnavailable().isEmpty()) {
                verdict = second.opinion(constraintsOf(program), quiet);
                witness = second.name();
            }
        }
        String claim = claimant + " called the program infeasible, ";
        if (verdict.hasValues()) {
            String message = claim + "but " + witness + " found a solution";
            return Solution.of(program, options, verdict.values(), Double.NEGATIVE_INFINITY, message);
        }
        return verdict.status() == Solution.Status.INFEASIBLE
                ? Solution.infeasible(claim + "and " + witness + " confirmed that no values meet the constraints")
                : Solution.unknown(
                        Double.NEGATIVE_INFINITY, claim + "which could not be confirmed: " + verdict.message());
    }

    /** Looks for values, or a proof that there are none, with a brief search. Only these two say anything. */
    static Solution searchBriefly(Program program, SolveOptions options) {
        // A planning program is bounded, and searched far faster with its structure than without its objective.
        return WendSolver.searchBriefly(program.structure().isPresent() ? program : constraintsOf(program), options);
    }

    static boolean isDecided(Solution solution) {
        return solution.hasValues() || solution.status() == Solution.Status.INFEASIBLE;
    }

    /** Returns the program without its objective. */
    static Program constraintsOf(Program program) {
        Program.Builder builder = Program.builder();
        for (Variable v : program.variables()) {
            if (v.integer()) {
                builder.integer(v.name(), v.lower(), v.upper());
            } else {
                builder.continuous(v.name(), v.lower(), v.upper());
            }
        }
        program.constraints().forEach(row -> builder.between(row.name(), row.lower(), row.expression(), row.upper()));
        return builder.build();
    }
}
