package dev.wend.cli;

import dev.wend.bench.Setup;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.plan.PlanReader;
import dev.wend.formulation.ProgramFileException;
import dev.wend.formulation.ProgramFiles;
import dev.wend.formulation.internal.files.SolutionReader;
import dev.wend.model.Drive;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Problem;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.planners.PlanningProgram;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.miqp.OtherSolution;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wend plan}. */
@Command(name = "plan", description = "Plans a trajectory and writes it as JSON.", sortOptions = false)
final class PlanCommand implements Callable<Integer> {
    private final Context context;

    @Mixin
    private PlanOutputs outputs = new PlanOutputs();

    @Mixin
    private PlanInput input = new PlanInput();

    @Option(
            names = "--reverse-penalty",
            paramLabel = "WEIGHT",
            description = "Extra cost of a metre in reverse, in forward metres.")
    private @Nullable Double reversePenalty;

    @Option(names = "--smoothness", paramLabel = "WEIGHT", description = "The weight on the squared turn rate.")
    private @Nullable Double smoothness;

    @Option(
            names = "--planner",
            paramLabel = "NAME",
            completionCandidates = PlannerNames.Planners.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    private String planner = Wend.DEFAULT_PLANNER;

    @Option(names = "--solver", paramLabel = "NAME", description = "The backend for the program (default: auto).")
    private String solver = PlanOptions.defaults().solver();

    @Mixin
    private ProgramArguments form = new ProgramArguments();

    @Option(
            names = "--solution",
            paramLabel = "FILE",
            description = "Refine another solver's answer to the program that 'export' wrote with the same options.")
    private @Nullable Path solution;

    @Option(
            names = "--previous",
            paramLabel = "PLAN.json",
            description = "The plan that the robot has been driving, as one more warm start.")
    private @Nullable Path previous;

    @Mixin
    private PlanningArguments run = new PlanningArguments();

    @Mixin
    private ReserveArguments reserve = new ReserveArguments();

    PlanCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Setup setup = new Setup(Wording.fold(planner), Wording.fold(solver), form.warmStart(), form.formulation());
        PlanOptions options = setup.apply(run.toOptions()).withLayers(outputs.needLayers());
        if (input.isStream()) {
            PlanStream.serve(new StreamPlanner(context, setup.planner(), options, reserve));
            return Exit.DONE;
        }
        ReadContext reading = new ReadContext(context::warn);
        if (reversePenalty == null && smoothness == null && solution == null && previous == null) {
            return plan(input.readLeavingAdjustments(reading), options, reading);
        }
        input.requireGround(
                "--reverse-penalty, --smoothness, --previous and --solution are for robots on the ground; leave them out");
        GroundScenario scenario = new GroundScenario(weighted(input.readGround(reading)), reading.adjustments());
        if (previous != null) {
            // It is read apart from the other inputs, since the new plan may take its place.
            ReadContext apart = new ReadContext(context::warn);
            Drive drive = scenario.problem().robot().drive();
            options = PlanReader.withPrevious(options, DocumentNode.read(previous, apart), drive, apart);
        }
        return solution == null ? plan(scenario, options, reading) : refine(scenario, solution, options, reading);
    }

    private int plan(Scenario<?> scenario, PlanOptions options, ReadContext reading) {
        AtomicFiles.requireWritable(outputs.files(), reading.files());
        Scenario.PlanDocuments plan;
        try (ProgressLine progress = new ProgressLine(context)) {
            plan = scenario.plan(new Scenario.PlanRequest(
                    Wording.fold(planner),
                    options.withListener(progress),
                    reserve,
                    context.planners(),
                    FlightQuery::of,
                    progress::flown));
        }
        return write(plan);
    }

    /** Makes the plan of another solver's answer to the exported program. */
    private int refine(GroundScenario scenario, Path answer, PlanOptions options, ReadContext reading) {
        AtomicFiles.requireWritable(
                outputs.files(),
                Stream.concat(reading.files().stream(), Stream.of(answer)).toList());
        PlannerNames.requireWarmStart(options.warmStart());
        UsageException.check(() -> context.planners().apply(Wording.fold(planner)));
        if (reserve.isGiven() || previous != null) {
            throw new UsageException(
                    "a solution belongs to the problem as it was exported; leave out --reserve and --previous");
        }
        return form.make(context, scenario.problem(), options)
                .map(planning -> write(scenario.documents(accept(scenario.problem(), planning, answer, options))))
                .orElse(Exit.FAILED);
    }

    private int write(Scenario.PlanDocuments plan) {
        outputs.write(context, input.title(), plan);
        context.say(PlanSummary.of(plan.digest()));
        return plan.digest().found().isPresent() ? Exit.DONE : Exit.FAILED;
    }

    private Plan accept(Problem problem, PlanningProgram planning, Path answer, PlanOptions options) {
        if (!Wording.fold(planner).equals(Wend.DEFAULT_PLANNER)) {
            throw new UsageException(
                    "--solution goes with the planner " + Wend.DEFAULT_PLANNER + "; leave out --planner");
        }
        try {
            return planning.accept(planning.program(), ProgramFiles.readValues(answer, planning.program()), options);
        } catch (IllegalArgumentException refusal) {
            String where = refusal instanceof ProgramFileException ? "" : answer + ": ";
            return OtherSolution.refine(problem, UsageException.check(() -> SolutionReader.read(answer)), options)
                    .orElseThrow(() -> new UsageException(where + Wording.message(refusal)));
        }
    }

    private Problem weighted(Problem problem) {
        Objective given = problem.objective();
        return problem.withObjective(UsageException.check(() -> new Objective(
                given.kind(),
                Objects.requireNonNullElse(reversePenalty, given.reversePenalty()),
                Objects.requireNonNullElse(smoothness, given.smoothness()))));
    }
}
