package dev.wend.cli;

import dev.wend.bench.Setup;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.Node;
import dev.wend.formats.internal.plan.PreviousPlans;
import dev.wend.formulation.ProgramFileException;
import dev.wend.formulation.ProgramFiles;
import dev.wend.formulation.internal.files.SolutionReader;
import dev.wend.model.Objective;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.internal.query.PlanDigest;
import dev.wend.planners.Flights;
import dev.wend.planners.PlanningProgram;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.flight.FlightMethods;
import dev.wend.planners.internal.miqp.OtherSolution;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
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
            completionCandidates = Names.Planners.class,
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
    private RunOptions run = new RunOptions();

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
        if (input.isFlight()) {
            return fly(setup.planner(), options, reading);
        }
        Problem problem = weighted(input.readLeavingAdjustments(reading));
        // It is read apart from the other inputs, since the new plan may take its place.
        ReadContext apart = new ReadContext(context::warn);
        PlanOptions resumed = previous == null
                ? options
                : PreviousPlans.addTo(
                        options, Node.read(previous, apart), problem.robot().drive(), apart);
        AtomicFiles.requireWritable(
                outputs.files(),
                Stream.concat(reading.files().stream(), Stream.ofNullable(solution))
                        .toList());
        Names.requireWarmStart(setup.warmStart());
        Planner chosen = UsageException.check(() -> context.planners().apply(setup.planner()));
        Path answer = solution;
        if (answer != null && (reserve.isGiven() || previous != null)) {
            throw new UsageException(
                    "a solution belongs to the problem as it was exported; leave out --reserve and --previous");
        }
        Optional<Plan> made = answer == null
                ? Optional.of(reserve.plan(problem, modest -> plan(chosen, modest, resumed)))
                : form.make(context, problem, options).map(planning -> accept(problem, planning, answer, options));
        if (made.isEmpty()) {
            return Exit.FAILED;
        }
        Plan plan = Notes.added(made.get(), reading.adjustments());
        outputs.write(context, input.file(), problem, plan);
        context.say(Summary.of(plan));
        return plan instanceof Plan.Solved ? Exit.DONE : Exit.FAILED;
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

    private int fly(String chosen, PlanOptions options, ReadContext reading) {
        if (reversePenalty != null || smoothness != null || solution != null || previous != null) {
            throw new UsageException(
                    "--reverse-penalty, --smoothness, --previous and --solution are for robots on the ground; leave them out");
        }
        FlightProblem problem = input.readFlight(reading);
        AtomicFiles.requireWritable(outputs.files(), reading.files());
        String known = UsageException.check(() -> {
            FlightMethods.requireKnown(chosen, options);
            return chosen;
        });
        FlightPlan plan;
        try (ProgressLine progress = new ProgressLine(context)) {
            plan = reserve.fly(
                    problem, modest -> Flights.plan(known, modest, options.withListener(progress), progress::flown));
        }
        outputs.write(context, input.file(), problem, plan);
        context.say(Summary.of(PlanDigest.of(plan)));
        return plan instanceof FlightPlan.Solved ? Exit.DONE : Exit.FAILED;
    }

    private Problem weighted(Problem problem) {
        Objective given = problem.objective();
        return problem.withObjective(UsageException.check(() -> new Objective(
                given.kind(),
                Objects.requireNonNullElse(reversePenalty, given.reversePenalty()),
                Objects.requireNonNullElse(smoothness, given.smoothness()))));
    }

    private Plan plan(Planner chosen, Problem problem, PlanOptions options) {
        try (ProgressLine progress = new ProgressLine(context)) {
            return chosen.plan(problem, options.withListener(progress));
        } catch (IllegalArgumentException refusal) {
            Names.blameUser(refusal, options);
            throw refusal;
        }
    }
}
