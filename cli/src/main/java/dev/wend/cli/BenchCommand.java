package dev.wend.cli;

import dev.wend.bench.Bench;
import dev.wend.bench.Outcome;
import dev.wend.bench.Result;
import dev.wend.bench.Setup;
import dev.wend.bench.Standings;
import dev.wend.formats.internal.Words;
import dev.wend.model.PlanOptions;
import dev.wend.planners.Wend;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wend bench}. */
@Command(
        name = "bench",
        description = "Runs planners on many problems, and writes results.csv and the plans.",
        sortOptions = false)
final class BenchCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(arity = "1..*", paramLabel = "PROBLEM", description = "Problem files.")
    private List<Path> problems = new ArrayList<>();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the results; made if need be.")
    private Path folder = Path.of("");

    @Option(
            names = "--planner",
            split = ",",
            paramLabel = "NAME",
            defaultValue = Wend.DEFAULT_PLANNER,
            completionCandidates = Names.Planners.class,
            description = "Of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    private List<String> planners = new ArrayList<>();

    @Option(
            names = "--solver",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "auto",
            description = "Backends for the program (default: auto).")
    private List<String> solvers = new ArrayList<>();

    @Option(
            names = "--warm-start",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "auto",
            description = "Planners that seed the program, or none (default: auto).")
    private List<String> warmStarts = new ArrayList<>();

    @Option(
            names = "--formulation",
            split = ",",
            paramLabel = "FORM",
            defaultValue = "tight",
            description = "Of tight, big-m (default: tight).")
    private List<PlanOptions.Formulation> formulations = new ArrayList<>();

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Counted runs of each combination, with successive seeds (default: 1).")
    private int runs = 1;

    @Option(names = "--warmup", paramLabel = "RUNS", description = "Uncounted runs before those (default: 0).")
    private int warmups;

    @Mixin
    private RunOptions run = new RunOptions();

    private int code = Exit.DONE;

    BenchCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        List<Setup> setups = Setup.combinations(folded(planners), folded(solvers), folded(warmStarts), formulations);
        if (setups.isEmpty()) {
            throw new UsageException("a list of planners, solvers, warm starts or formulations is empty; give a name");
        }
        for (Setup setup : setups) {
            UsageException.check(() -> context.planners().apply(setup.planner()));
            Names.requireWarmStart(setup.warmStart());
        }
        Bench bench = UsageException.check(() -> new Bench(setups, run.toOptions(), runs, warmups, context.planners()));
        Standings standings = new Standings(setups);
        try (ProgressLine progress = new ProgressLine(context)) {
            Consumer<Result> listener = result -> report(result, result.setup().nameAmong(setups), progress);
            bench.run(
                    problems, folder, warning -> progress.say("warning: " + warning), listener.andThen(standings::add));
        }
        context.out().print(standings.table());
        context.out().flush();
        context.say("wrote " + folder.resolve("results.csv"));
        return code;
    }

    private void report(Result result, String setup, ProgressLine progress) {
        String label = result.name() + " " + setup + " run " + result.run() + ": ";
        Outcome outcome = result.outcome();
        if (outcome instanceof Outcome.Crashed crashed) {
            Names.blameUser(crashed.fault(), result.setup().apply(run.toOptions()));
        }
        boolean invalid = !result.valid().orElse(true);
        if (result.isAnswered() && !invalid) {
            progress.stage(label + outcome.status());
        } else {
            progress.say(label + (invalid ? "invalid" : outcome.status()) + ": " + outcome.reason());
            code = Math.max(code, outcome instanceof Outcome.Unreadable ? Exit.BAD_INPUT : Exit.FAILED);
        }
    }

    private static List<String> folded(List<String> names) {
        return names.stream().map(name -> Words.fold(name.strip())).toList();
    }
}
