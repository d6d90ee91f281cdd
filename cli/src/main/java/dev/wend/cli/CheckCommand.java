package dev.wend.cli;

import dev.wend.cli.ProblemOptions.ProblemArguments;
import dev.wend.formats.internal.ReadContext;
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
        return check(input.read(new ReadContext(context::warn)));
    }

    private <P> int check(Scenario<P> scenario) {
        P plan = scenario.readPlan(file);
        if (scenario.verify(plan) instanceof Verdict.Invalid invalid) {
            context.out().println("invalid: " + invalid.reason().replaceAll("\\p{Cc}", " "));
            return Exit.FAILED;
        }
        context.out().println("valid: " + scenario.summary(plan));
        return Exit.DONE;
    }
}
