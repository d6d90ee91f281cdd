package dev.wend.cli;

import dev.wend.bench.Setup;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.plan.PlanReader;
import dev.wend.formats.internal.plan.PlanWriter;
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
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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

    @Option(
            names = "--smoothness",
            paramLabel = "WEIGHT",
            description = "The weight on turning, and on changing the controls.")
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
            new StreamPlanner(context, setup.planner(), options, reserve).serve();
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
                Objects.requireNonNullElse(smoothness, given.smoothness()),
                given.preferredClearance(),
                given.aim())));
    }

    /** The files that {@code wend plan} writes. */
    static final class PlanOutputs {
        @Option(
                names = {"-o", "--output"},
                paramLabel = "PLAN.json",
                description = "Write the plan here, not to standard output.")
        private @Nullable Path output;

        @Option(
                names = "--html",
                paramLabel = "FILE",
                description = "Write a page to explore the plan in a browser. It works offline.")
        private @Nullable Path html;

        @Option(
                names = "--svg",
                paramLabel = "FILE",
                description = "Draw the world, the planner's work and the swept footprint.")
        private @Nullable Path svg;

        @Option(names = "--csv", paramLabel = "FILE", description = "Write the trajectory's samples as a table.")
        private @Nullable Path csv;

        /** Returns the files that were asked for. */
        List<Path> files() {
            return Stream.of(output, html, svg, csv).filter(Objects::nonNull).toList();
        }

        /** Returns whether one of them shows the planner's work. */
        boolean needLayers() {
            return html != null || svg != null;
        }

        void write(Context context, String title, Scenario.PlanDocuments plan) {
            context.emit(output, PlanWriter.json(plan.fields()));
            write(csv, () -> plan.samples().get().csv());
            write(svg, () -> plan.svg().apply(title));
            write(html, () -> plan.html().apply(title));
        }

        private static void write(@Nullable Path file, Supplier<String> text) {
            if (file != null) {
                AtomicFiles.write(file, text.get());
            }
        }
    }

    /** What {@code wend plan} is to plan: one problem, or a stream of them. */
    static final class PlanInput extends ProblemOptions {
        /** The options that hold for every line of a stream. The others concern one problem or its outputs. */
        private static final List<String> FOR_STREAMS = List.of(
                "--stream",
                "--planner",
                "--solver",
                "--warm-start",
                "--formulation",
                "--time-limit",
                "--within",
                "--seed",
                "--gap",
                "--sampler",
                "--reserve",
                "--reserve-clearance");

        @Parameters(index = "0", arity = "0..1", paramLabel = "PROBLEM", description = FILE)
        private @Nullable Path file;

        @Option(
                names = "--stream",
                description = "Read problems as JSON lines on standard input, and answer each with a line.")
        private boolean stream;

        @Override
        Path file() {
            if (file == null) {
                throw new CommandLine.ParameterException(commandLine(), "Missing required parameter: 'PROBLEM'");
            }
            return file;
        }

        /** Returns whether a stream is asked for. An argument that it would ignore is a {@link UsageException}. */
        boolean isStream() {
            if (!stream) {
                return false;
            }
            if (file != null) {
                throw new UsageException(
                        "--stream reads standard input; name the problem in a line, as in {\"problem\": \"p.yaml\"},"
                                + " or give a file of lines with <");
            }
            for (CommandLine.Model.OptionSpec option :
                    commandLine().getParseResult().matchedOptions()) {
                if (!FOR_STREAMS.contains(option.longestName())) {
                    throw new UsageException(
                            option.longestName()
                                    + " does not go with --stream, where each line holds its problem and each answer its plan; leave it out");
                }
            }
            return true;
        }
    }
}
