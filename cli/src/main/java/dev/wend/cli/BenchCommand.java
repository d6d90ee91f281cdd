package dev.wend.cli;

import dev.wend.bench.Bench;
import dev.wend.bench.Setup;
import dev.wend.bench.internal.BenchException;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Runner;
import dev.wend.bench.internal.Schedule;
import dev.wend.bench.internal.output.ResultFolder;
import dev.wend.bench.internal.output.SetupSummary;
import dev.wend.bench.internal.worker.Worker;
import dev.wend.bench.internal.worker.WorkerLaunch;
import dev.wend.formats.internal.Wording;
import dev.wend.model.PlanOptions;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.MethodPlanner;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wend bench}. */
@Command(
        name = "bench",
        description =
                "Runs planners on many problems, and writes results.csv, the plans, OMPL logs and a summary page. Run again, it resumes.",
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
            completionCandidates = PlannerNames.Planners.class,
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
    private PlanningArguments run = new PlanningArguments();

    @Option(
            names = "--grace",
            paramLabel = "SECONDS",
            description = "Stop a run that goes on this long after its time limit (default: 10).")
    private Duration grace = Schedule.GRACE;

    @Option(names = "--fresh", description = "Drop the folder's earlier runs instead of resuming from them.")
    private boolean fresh;

    /** The class of a {@link Runner}, by which a module that this one must not depend on takes the runs elsewhere. */
    @Option(names = "--runner", hidden = true)
    private @Nullable String runnerClass;

    BenchCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        List<Setup> setups = Setup.combinations(folded(planners), folded(solvers), folded(warmStarts), formulations);
        if (setups.isEmpty()) {
            throw new UsageException("a list of planners, solvers, warm starts or formulations is empty; give a name");
        }
        Runner runner = runner(setups);
        Bench bench = UsageException.check(() -> new Bench(setups, run.toOptions(), runs, warmups, context.planners()));
        Schedule schedule = new Schedule(problems, setups, bench.options(), runs, warmups, grace, context::warn);
        ResultFolder.Mode mode = fresh ? ResultFolder.Mode.FRESH : ResultFolder.Mode.RESUME;
        SetupSummary summary = new SetupSummary(setups);
        int code;
        try (ResultFolder results = ResultFolder.open(folder, schedule, mode, context::warn);
                BenchProgress progress = new BenchProgress(context, schedule, results)) {
            Map<Boolean, List<Job>> readable = results.pending().stream()
                    .collect(Collectors.partitioningBy(job -> job.problem().isReadable()));
            progress.resume();
            Runner.inProcess(context.planners()).run(schedule, readable.getOrDefault(false, List.of()), progress);
            runner.run(schedule, readable.getOrDefault(true, List.of()), progress);
            results.rows().forEach(summary::add);
            code = progress.exitCode();
        } catch (BenchException fault) {
            context.say("wend: " + Wording.message(fault)
                    + "\nThe runs that have ended are kept, and the same command resumes.");
            return Exit.FAULT;
        }
        context.emit(null, summary.table());
        context.say("wrote " + folder.resolve("results.csv") + " and " + folder.resolve("summary.html"));
        return code;
    }

    /** Checks the setups' names, and chooses where they run. Another process can make only Wend's own planners. */
    private Runner runner(List<Setup> setups) {
        boolean own = true;
        for (Setup setup : setups) {
            own &= UsageException.check(() -> context.planners().apply(setup.planner())) instanceof MethodPlanner;
            PlannerNames.requireWarmStart(setup.warmStart());
        }
        if (runnerClass == null) {
            return own ? Worker.runner(WorkerLaunch.likeThisProcess()) : Runner.inProcess(context.planners());
        }
        try {
            return Class.forName(runnerClass)
                    .asSubclass(Runner.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | ClassCastException absent) {
            throw new UsageException("there is no runner " + Wording.quote(runnerClass) + "; leave --runner out");
        }
    }

    private static List<String> folded(List<String> names) {
        return names.stream().map(name -> Wording.fold(name.strip())).toList();
    }
}
