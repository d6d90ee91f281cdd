package dev.wend.cli;

import dev.wend.formats.FlightFiles;
import dev.wend.formats.PlanFiles;
import dev.wend.formats.StoredFlight;
import dev.wend.formats.StoredPlan;
import dev.wend.formats.internal.ReadContext;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightTrajectory;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code wend check}. */
@Command(
        name = "check",
        description = "Verifies a plan, whoever made it: ends, limits, kinematics and the swept footprint.",
        sortOptions = false)
final class CheckCommand implements Callable<Integer> {
    private final Context context;

    @Mixin
    private ProblemArguments input = new ProblemArguments();

    @Parameters(index = "1", paramLabel = "PLAN.json", description = "The plan.")
    private Path file = Path.of("");

    CheckCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        ReadContext reading = new ReadContext(context::warn);
        if (input.isFlight()) {
            FlightProblem problem = input.readFlight(reading);
            StoredFlight plan = FlightFiles.readPlan(file);
            return tell(plan.verify(problem), () -> Summary.of(new FlightTrajectory(plan.samples())));
        }
        Problem problem = input.read(reading);
        StoredPlan plan = PlanFiles.read(file, problem.robot().drive());
        return tell(
                plan.verify(problem),
                () -> Summary.of(new Trajectory(problem.robot().drive(), plan.samples())));
    }

    private int tell(Verdict verdict, Supplier<String> summary) {
        if (verdict instanceof Verdict.Invalid invalid) {
            context.out().println("invalid: " + invalid.reason().replaceAll("\\p{Cc}", " "));
            return Exit.FAILED;
        }
        context.out().println("valid: " + summary.get());
        return Exit.DONE;
    }
}
