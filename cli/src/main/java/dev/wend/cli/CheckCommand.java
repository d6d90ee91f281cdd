package dev.wend.cli;

import dev.wend.formats.PlanFiles;
import dev.wend.formats.StoredPlan;
import dev.wend.formats.internal.Reading;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import java.nio.file.Path;
import java.util.concurrent.Callable;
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
        Problem problem = input.read(new Reading(context::warn));
        StoredPlan plan = PlanFiles.read(file, problem.robot().drive());
        if (plan.verify(problem) instanceof Verdict.Invalid invalid) {
            context.out().println("invalid: " + invalid.reason().replaceAll("\\p{Cc}", " "));
            return Exit.FAILED;
        }
        context.out()
                .println("valid: " + Summary.of(new Trajectory(problem.robot().drive(), plan.samples())));
        return Exit.DONE;
    }
}
