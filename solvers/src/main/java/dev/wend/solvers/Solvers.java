package dev.wend.solvers;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** Finds backends: Wend's own, and those on the class path. No native library is loaded until one is needed. */
public final class Solvers {
    private Solvers() {}

    /** Returns every backend, available or not, each {@link #checked}. */
    public static List<Solver> all() {
        return ServiceLoader.load(Solver.class).stream()
                .map(provider -> checked(provider.get()))
                .toList();
    }

    /** Returns a {@link #checked} backend, or throws {@link IllegalArgumentException} listing the names there are. */
    public static Solver named(String name) {
        List<Solver> all = all();
        return all.stream()
                .filter(solver -> solver.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no solver named '" + name + "'; choose from "
                        + all.stream().map(Solver::name).collect(Collectors.joining(", "))));
    }

    /**
     * Returns the backend with these guarantees. Values meet the program and are no worse than a feasible hint. The
     * objective is computed from the values, the bound is never above it, and "optimal" means that the gap is closed. A
     * claim that a known solution contradicts is dropped. A backend that throws, is unavailable or cannot take the
     * program gives no more than the hint, with a message that says why. The call returns within about a quarter of a
     * second of the deadline or cancellation, whatever the backend does.
     */
    public static Solver checked(Solver backend) {
        return backend instanceof CheckedSolver ? backend : new CheckedSolver(backend);
    }
}
