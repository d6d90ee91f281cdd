package dev.wend.solvers;

import dev.wend.solvers.internal.backends.AutoSolver;
import dev.wend.solvers.internal.backends.CbcSolver;
import dev.wend.solvers.internal.backends.CheckedSolver;
import dev.wend.solvers.internal.backends.HighsSolver;
import dev.wend.solvers.internal.backends.OjAlgoSolver;
import dev.wend.solvers.internal.backends.ScipSolver;
import dev.wend.solvers.internal.backends.WendSolver;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds backends: Wend's own, and those that Wend's class loader or the thread's context class loader offers as services.
 * No native library is loaded until one is needed.
 */
public final class Solvers {
    /** A service loader only tries to get past an error, and may repeat one for ever. */
    private static final int MOST_ERRORS = 100;

    private final Map<String, Solver> byName = new LinkedHashMap<>();
    private final Set<String> errors = new LinkedHashSet<>();

    /** The two class loaders differ in a plug-in host. A name belongs to the first backend that has it. */
    private Solvers() {
        List.of(
                        new AutoSolver(),
                        new WendSolver(),
                        new ScipSolver(),
                        new HighsSolver(),
                        new CbcSolver(),
                        new OjAlgoSolver())
                .forEach(this::add);
        ClassLoader own = Solver.class.getClassLoader();
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        load(context);
        if (!Objects.equals(own, context)) {
            load(own);
        }
    }

    /** Returns every backend, available or not, each {@link #checked}. */
    public static List<Solver> all() {
        return new Solvers().byName.values().stream().map(Solvers::checked).toList();
    }

    /** Returns a {@link #checked} backend, or throws {@link IllegalArgumentException} listing the names there are. */
    public static Solver named(String name) {
        Solvers found = new Solvers();
        Solver backend = found.byName.get(name);
        if (backend == null) {
            throw new IllegalArgumentException(
                    "there is no solver named '" + name + "'; choose from " + String.join(", ", found.byName.keySet())
                            + found.errors.stream()
                                    .map(error -> "; one could not be loaded (" + error + ")")
                                    .collect(Collectors.joining()));
        }
        return checked(backend);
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
        return backend instanceof CheckedSolver ? backend : new CheckedSolver(backend);
    }

    private void load(@Nullable ClassLoader loader) {
        Iterator<Solver> services = ServiceLoader.load(Solver.class, loader).iterator();
        int failures = 0;
        while (failures < MOST_ERRORS) {
            try {
                if (!services.hasNext()) {
                    return;
                }
                add(services.next());
            } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                errors.add(e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause()));
                failures++;
            }
        }
    }

    private void add(Solver solver) {
        byName.putIfAbsent(
                Objects.requireNonNull(solver.name(), () -> solver.getClass().getName() + " has no name"), solver);
    }
}
