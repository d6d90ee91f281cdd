package dev.wend.examples;

import dev.wend.formats.ProblemFiles;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.planners.Wend;
import java.nio.file.Path;

/** Plans the problem file named by the first argument, and prints the state of the robot at every second. */
public final class PlanFromFile {
    private PlanFromFile() {}

    /** Runs the example. */
    public static void main(String[] args) {
        Problem problem = ProblemFiles.read(Path.of(args[0]));
        Trajectory trajectory = Wend.plan(problem).trajectory();
        for (int second = 0; second < trajectory.duration() + 1; second++) {
            System.out.println(trajectory.sample(second));
        }
    }
}
