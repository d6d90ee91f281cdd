package dev.wend.cli;

import dev.wend.solvers.Solver;
import dev.wend.solvers.Solvers;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code wend solvers}. */
@Command(name = "solvers", description = "Lists the solver backends, what each can take and why any is unavailable.")
final class SolversCommand implements Callable<Integer> {
    private final Context context;

    SolversCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        List<Solver> solvers = Solvers.all();
        int width = solvers.stream()
                .mapToInt(solver -> solver.name().length())
                .max()
                .orElse(1);
        String form = "%-" + width + "s  %-11s  %s%n";
        for (Solver solver : solvers) {
            Optional<String> why = solver.whyUnavailable();
            context.out()
                    .printf(form, solver.name(), why.isPresent() ? "unavailable" : "available", solver.description());
            why.ifPresent(reason -> context.out().printf(form, "", "", reason));
        }
        return Exit.DONE;
    }
}
