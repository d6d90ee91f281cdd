package dev.wend.solvers;

import dev.wend.formulation.Program;
import java.util.Optional;

/**
 * A backend for {@link Program}s. To add one, name a public class with a public constructor without parameters in
 * {@code META-INF/services/dev.wend.solvers.Solver}. {@link Solvers} finds it and checks its answers. The constructor
 * should be cheap, and {@link #solve} safe to call from several threads.
 */
public interface Solver {
    /** Returns the name by which users choose it. */
    String name();

    /** Says in one line what it is and what it can take. */
    default String description() {
        return "";
    }

    /** Says why it cannot run on this machine, if so. This may load native libraries. */
    default Optional<String> whyUnavailable() {
        return Optional.empty();
    }

    /** Says why it cannot take this program, if so. */
    default Optional<String> whyUnsuitable(Program program) {
        return Optional.empty();
    }

    /** Minimises the program until the gap is closed or a limit is reached. */
    Solution solve(Program program, SolveOptions options);

    default Solution solve(Program program) {
        return solve(program, SolveOptions.DEFAULT);
    }
}
