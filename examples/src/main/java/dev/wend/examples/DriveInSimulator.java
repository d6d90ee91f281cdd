package dev.wend.examples;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.PlanExecutor;
import dev.wend.drivers.Reserve;
import dev.wend.drivers.Run;
import dev.wend.drivers.SimOptions;
import dev.wend.formats.ProblemFiles;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.planners.Wend;
import java.nio.file.Path;

/** Plans the problem file named by the first argument with a reserve, and drives it on a robot that slips and lags. */
public final class DriveInSimulator {
    private DriveInSimulator() {}

    /** Runs the example. */
    public static void main(String[] args) {
        Problem problem = ProblemFiles.read(Path.of(args[0]));
        Run run = drive(problem, Wend.plan(Reserve.DEFAULT.apply(problem)).trajectory());
        System.out.println(run.status() + ": " + run.reason());
    }

    static Run drive(Problem problem, Trajectory trajectory) {
        SimOptions flawed = SimOptions.EXACT.withSlip(0.1, 0.1).withLag(0.1).withNoise(0.01, 0);
        return new PlanExecutor(problem, trajectory, DriveOptions.defaults()).run(Drivers.sim(problem, flawed));
    }
}
