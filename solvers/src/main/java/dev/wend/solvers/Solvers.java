package dev.wend.solvers;

import dev.wend.solvers.internal.backends.CheckedSolver;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Finds backends: Wend's own, and those that Wend's class loader or the thread's context class loader offers as services.
 * No native library is loaded until one is needed.
 */
public final class Solvers {
    private Solvers() {}

    /** Returns every backend, available or not, each {@link #checked}. */
    public static List<Solver> all() {
        return new Providers().solvers().stream().map(Solvers::checked).toList();
    }

    /** Returns a {@link #checked} backend, or throws {@link IllegalArgumentException} listing the names there are. */
    public static Solver named(String name) {
        Providers providers = new Providers();
        return providers.solvers().stream()
                .filter(solver -> solver.name().equals(name))
                .findFirst()
                .map(Solvers::checked)
                .orElseThrow(() -> new IllegalArgumentException("there is no solver named '" + name + "'; choose from "
                        + providers.solvers().stream().map(Solver::name).collect(Collectors.joining(", "))
                        + providers.errors().stream()
                                .map(error -> "; one could not be loaded (" + error + ")")
                                .collect(Collectors.joining())));
    }

    /**
     * Returns the backend with these guarantees. Values meet the program and are no worse than a feasible hint. The
     * objective is computed from the values, the bound is never above it, and "optimal" means that the gap is closed. A
     * claim that a known solution contradicts is dropped, and "infeasible" and "unbounded" are confirmed first. A backend
     * that throws, returns null, is unavailable or cannot take the program gives no more than the hint, with a message
     * that says why; see {@link Solution#backendFailed}. The call returns within about a quarter of a second
     * of the deadline or cancellation, whatever the backend does.
     */
    public static Solver checked(Solver backend) {
        return backend instanceof CheckedSolver ? backend : new CheckedSolver(backend, Solution::asFailure);
    }
}
