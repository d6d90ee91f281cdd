package dev.wend.bench;

import dev.wend.bench.internal.BenchProblem;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Row;
import dev.wend.bench.internal.Schedule;
import dev.wend.bench.internal.TrialRunner;
import dev.wend.bench.internal.TrialRunner.TrialResult;
import dev.wend.bench.internal.output.ResultFolder;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.internal.math.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Runs every setup on every problem, one run at a time in this process. Each run gets a new planner, so its times
 * include all preparation of the map.
 *
 * @param options of the first counted run; each later one takes the next seed
 * @param warmups uncounted runs before the counted ones, for each problem and setup
 * @param planners makes a new planner of a name
 */
public record Bench(
        List<Setup> setups, PlanOptions options, int runs, int warmups, Function<String, Planner> planners) {
    public Bench {
        setups = List.copyOf(setups);
        Numbers.requirePositive("the number of runs", runs);
        Numbers.requireNotNegative("the number of warm-up runs", warmups);
    }

    /**
     * Makes every run, whatever the folder holds, and writes {@code results.csv}, each first counted run's plan and the
     * summaries. The memory of a run is not measured.
     *
     * @param listener hears of each counted run
     * @throws dev.wend.formats.FormatException if the folder cannot be written, or another benchmark is writing to it
     */
    public void run(List<Path> problems, Path folder, Consumer<String> warnings, Consumer<Result> listener) {
        Schedule schedule = new Schedule(problems, setups, options, runs, warmups, Schedule.GRACE, warnings);
        TrialRunner trials = new TrialRunner(planners, schedule::source);
        try (ResultFolder results = ResultFolder.open(folder, schedule, ResultFolder.Mode.APART, warnings)) {
            for (Job job : schedule.jobs()) {
                TrialResult result = trials.runWarm(job);
                results.add(new Row(job, result.measurement()));
                BenchProblem problem = job.problem();
                listener.accept(new Result(
                        problem.name(), schedule.given(problem), job.setup(), job.run(), job.seed(), result.outcome()));
            }
        }
    }
}
