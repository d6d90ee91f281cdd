package dev.wend.cli;

import dev.wend.cli.ProblemOptions.ProblemArguments;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formulation.Program;
import dev.wend.formulation.ProgramFiles;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Vias;
import dev.wend.planners.PlanningProgram;
import dev.wend.planners.internal.miqp.TourPipeline;
import dev.wend.planners.internal.tour.SolvedProgram;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wend export}. */
@Command(name = "export", description = "Writes a problem's mixed-integer program as MPS or LP.", sortOptions = false)
final class ExportCommand implements Callable<Integer> {
    private final Context context;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "MODEL.mps",
            description = "Ends in .mps or .lp, then optionally .gz.")
    private Path output = Path.of("");

    @Option(
            names = "--presolve",
            description =
                    "Leave out the modes and branches that cannot be optimal. Far quicker to solve, but wrong to add to.")
    private boolean presolve;

    @Option(
            names = "--program",
            paramLabel = "order|right-of-way",
            description =
                    "With via points or moving obstacles, which program to write (default: the order, if it is open).")
    private SolvedProgram.@Nullable Kind kind;

    @Mixin
    private ProblemArguments input = new ProblemArguments();

    @Mixin
    private ProgramArguments form = new ProgramArguments();

    @Mixin
    private PlanningArguments run = new PlanningArguments();

    ExportCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        if (presolve && form.formulation() != PlanOptions.Formulation.TIGHT) {
            throw new UsageException("--presolve goes with the tight formulation; leave out one of the two");
        }
        ReadContext reading = new ReadContext(context::warn);
        Problem problem = input.readGround(reading);
        input.sayAdjustments(reading);
        AtomicFiles.requireWritable(List.of(output), reading.files());
        if (!Vias.isSingleTrip(problem)) {
            return exportChoices(problem);
        }
        if (kind != null) {
            throw new UsageException(
                    "--program goes with via points or moving obstacles, and this problem has neither; leave it out");
        }
        Optional<PlanningProgram> made = form.make(context, problem, run.toOptions());
        if (made.isEmpty()) {
            return Exit.FAILED;
        }
        PlanningProgram planning = made.get();
        Program program = presolve ? planning.presolved() : planning.program();
        UsageException.require(() -> ProgramFiles.write(program, output));
        context.say(program + "\nit minimises " + planning.model());
        Point origin = planning.origin();
        if (origin.x() != 0 || origin.y() != 0) {
            context.say("x and y count from " + Numbers.place(origin.x(), origin.y()));
        }
        return Exit.DONE;
    }

    /** These programs rest on routes, so the problem is planned first. */
    private int exportChoices(Problem problem) {
        if (presolve || form.formulation() != PlanOptions.Formulation.TIGHT) {
            throw new UsageException("--presolve and --formulation are for a single trip; leave them out");
        }
        PlanOptions options = run.toOptions().withWarmStart(form.warmStart());
        TourPipeline.Programs made = UsageException.check(() -> TourPipeline.programs(problem, options));
        Optional<SolvedProgram> chosen = made.programs().stream()
                .filter(it -> kind == null || it.kind() == kind)
                .findFirst();
        if (chosen.isEmpty()) {
            context.say(
                    "no program: "
                            + (made.plan() instanceof Plan.Unsolved why
                                    ? why.reason()
                                    : kind == SolvedProgram.Kind.ORDER
                                            ? "there is no order to choose; give several places and via_order: any"
                                            : "nothing is left to decide without windows or moving obstacles, once the order is known"));
            return Exit.FAILED;
        }
        UsageException.require(() -> ProgramFiles.write(chosen.get().program(), output));
        context.say(chosen.get().program() + "\nit minimises "
                + chosen.get().report().model());
        return Exit.DONE;
    }
}
