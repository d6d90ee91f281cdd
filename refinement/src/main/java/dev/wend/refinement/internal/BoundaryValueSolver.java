package dev.wend.refinement.internal;

import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import java.util.Optional;

/**
 * Solves two-point boundary value problems with free final time, on refinement's machinery, in the query's local frame.
 *
 * <p>The answer leads from the guess's first state to its last (to about 1e-7), under the robot's exact kinematics and
 * limits, and is a local optimum of the problem's objective near the guess. Speed and turning control are part of a
 * state only where the robot limits their rates. The guess needs two samples or more, which need not agree with one
 * another; the nearer it is to drivable, the surer the solve.
 */
public final class BoundaryValueSolver {
    private final Query query;

    public BoundaryValueSolver(Query query) {
        this.query = query;
    }

    /** Solves without regard to obstacles and borders. Empty if the solve did not converge in time. */
    public Optional<Trajectory> solve(Trajectory guess, Deadline deadline) {
        return solve(guess, false, deadline);
    }

    /** Solves while keeping provably clear of everything. The guess should be free, or overlap only a little. */
    public Optional<Trajectory> solveClear(Trajectory guess, Deadline deadline) {
        return solve(guess, true, deadline);
    }

    private Optional<Trajectory> solve(Trajectory guess, boolean avoid, Deadline deadline) {
        return new Refiner(query, BoundaryConditions.reaching(guess.end()), CostWeights.of(query.problem()), avoid)
                .draft(guess, deadline);
    }
}
