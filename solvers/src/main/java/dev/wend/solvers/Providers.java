package dev.wend.solvers;

import dev.wend.solvers.internal.backends.AutoSolver;
import dev.wend.solvers.internal.backends.CbcSolver;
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
import org.jspecify.annotations.Nullable;

/**
 * The backends that the calling thread can reach. Wend's own need no look-up. Others are services of the thread's context
 * class loader or of the one that loaded Wend, which differ in a plug-in host. A name belongs to the first that has it.
 */
final class Providers {
    /** A service loader only tries to get past an error, and may repeat one for ever. */
    private static final int MOST_ERRORS = 100;

    private final Map<String, Solver> byName = new LinkedHashMap<>();
    private final Set<String> errors = new LinkedHashSet<>();

    Providers() {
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

    List<Solver> solvers() {
        return List.copyOf(byName.values());
    }

    /** Says why each service that is left out could not be loaded. */
    List<String> errors() {
        return List.copyOf(errors);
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
