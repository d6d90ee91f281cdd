package dev.wend.solvers.internal;

import dev.wend.formulation.Program;
import dev.wend.formulation.internal.flight.FlightProgram;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.internal.flight.FlightSearch;
import dev.wend.solvers.internal.general.BranchAndBound;
import dev.wend.solvers.internal.staged.StagedBackend;

/** Wend's own branch and bound, in pure Java. */
public final class WendSolver implements Solver {
    @Override
    public String name() {
        return "wend";
    }

    @Override
    public String description() {
        return "Wend's branch and bound, pure Java: planning programs, and any sparse convex MIQP";
    }

    @Override
    public Solution solve(Program program, SolveOptions options) {
        if (program.structure().orElse(null) instanceof Encoding encoding) {
            return StagedBackend.solve(encoding, program, options);
        }
        if (program.structure().orElse(null) instanceof FlightProgram flight) {
            return FlightSearch.solve(flight, options);
        }
        return Unboundedness.settle(program, options, this).orElseGet(() -> BranchAndBound.solve(program, options));
    }
}
