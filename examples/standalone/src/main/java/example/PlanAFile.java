package example;

import dev.wend.formats.PlanFiles;
import dev.wend.formats.ProblemFiles;
import dev.wend.model.Plan;
import dev.wend.planners.Wend;
import java.nio.file.Path;

/** Plans the problem file named by the first argument, and writes the plan to the second. */
public final class PlanAFile {
    private PlanAFile() {}

    /** Runs the example. */
    public static void main(String[] args) {
        Plan plan = Wend.plan(ProblemFiles.read(Path.of(args[0])));
        PlanFiles.write(plan, Path.of(args[1]));
        if (plan instanceof Plan.Unsolved unsolved) {
            System.out.println("No plan: " + unsolved.reason());
        } else {
            System.out.printf("Arrives after %.2f s%n", plan.trajectory().duration());
        }
    }
}
