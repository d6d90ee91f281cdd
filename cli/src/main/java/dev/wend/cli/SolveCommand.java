package dev.wend.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.Wording;
import dev.wend.formulation.Program;
import dev.wend.formulation.ProgramFiles;
import dev.wend.formulation.Variable;
import dev.wend.model.Deadline;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.Solvers;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wend solve}. */
@Command(
        name = "solve",
        description = "Solves a convex mixed-integer quadratic program from an MPS file.",
        sortOptions = false)
final class SolveCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(index = "0", paramLabel = "MODEL.mps", description = "Fixed or free MPS, plain or in gzip.")
    private Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "RESULT.json",
            description = "Where the result goes (default: standard output).")
    private @Nullable Path output;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "One of those that 'wend solvers' lists (default: auto).")
    private String name = "auto";

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop after this time (default: when the gap is closed).")
    private @Nullable Duration timeLimit;

    @Option(
            names = "--gap",
            paramLabel = "FRACTION",
            description = "The relative gap that counts as optimal (default: 1e-4).")
    private Double gap = SolveOptions.DEFAULT.gap();

    @Option(names = "--hint", paramLabel = "SOLUTION", description = "A solution file to start from.")
    private @Nullable Path hint;

    SolveCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException {
        Solver solver = UsageException.check(() -> Solvers.named(Wording.fold(name)));
        ProgramFiles.Model model = UsageException.check(() -> ProgramFiles.read(file));
        SolveOptions options = UsageException.check(() -> options(model.program()));
        if (output != null) {
            AtomicFiles.requireWritable(List.of(output), List.of(file));
        }
        Optional<String> refusal = solver.whyUnavailable().or(() -> solver.whyUnsuitable(model.program()));
        if (refusal.isPresent()) {
            throw new UsageException(
                    solver.name() + " cannot solve " + file + ": " + refusal.get() + "; try --solver wend");
        }
        Solution solution;
        long began = System.nanoTime();
        try (ProgressLine progress = new ProgressLine(context)) {
            progress.stage("solving " + model.program());
            solution = solver.solve(
                    model.program(),
                    options.withDeadline(timeLimit == null ? Deadline.NEVER : Deadline.in(timeLimit.toNanos() * 1e-9))
                            .withListener((objective, bound) -> progress.stage(figures(model, objective, bound))));
        }
        context.emit(output, json(model, solver, solution, (System.nanoTime() - began) * 1e-9));
        context.say(Wording.of(solution.status()) + ": " + figures(model, solution.objective(), solution.bound()) + "; "
                + solution.message());
        return solution.hasValues() ? Exit.DONE : Exit.FAILED;
    }

    private SolveOptions options(Program program) {
        SolveOptions options = SolveOptions.DEFAULT.withGap(gap);
        return hint == null ? options : options.withHint(ProgramFiles.readValues(hint, program));
    }

    private static String figures(ProgramFiles.Model model, double objective, double bound) {
        return figure(model, "objective", objective) + ", " + figure(model, "bound", bound);
    }

    private static String figure(ProgramFiles.Model model, String what, double value) {
        return Double.isFinite(value)
                ? String.format(Locale.ROOT, "%s %.7g", what, asInFile(model, value))
                : "no " + what;
    }

    private static double asInFile(ProgramFiles.Model model, double value) {
        return model.maximise() ? 0 - value : value;
    }

    private static String json(ProgramFiles.Model model, Solver solver, Solution solution, double seconds)
            throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("format", "wend-result/1");
            json.writeStringField("status", Wording.of(solution.status()));
            json.writeStringField("solver", solver.name());
            json.writeStringField("sense", model.maximise() ? "max" : "min");
            number(json, "objective", asInFile(model, solution.objective()));
            number(json, "bound", asInFile(model, solution.bound()));
            number(json, "gap", solution.gap());
            number(json, "seconds", seconds);
            json.writeStringField("message", solution.message());
            if (solution.hasValues()) {
                json.writeObjectFieldStart("values");
                for (Variable variable : model.program().variables()) {
                    number(json, variable.name(), solution.value(variable));
                }
                json.writeEndObject();
            }
            json.writeEndObject();
        }
        return text + "\n";
    }

    private static void number(JsonGenerator json, String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }
}
