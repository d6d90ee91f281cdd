package dev.wend.bench.internal;

import dev.wend.model.Planner;
import java.util.List;
import java.util.function.Function;

/** A place in which runs are made: this process, a worker beside it, or a cluster. */
public interface Runner {
    /** Hears of runs, on the thread that called {@link #run}. What it throws ends the benchmark. */
    interface Listener {
        /** Hears of a run that begins, if the runner knows of that. */
        void began(Job job);

        /** Hears once of each run. */
        void finished(Row row);
    }

    /**
     * Makes these runs of the schedule, in any order and each after its warm-ups.
     *
     * @throws BenchException if runs cannot be made at all
     */
    void run(Schedule schedule, List<Job> jobs, Listener listener);

    /** Returns a runner for planners that exist in this process alone. It cannot stop a run, and measures no memory. */
    static Runner inProcess(Function<String, Planner> planners) {
        return (schedule, jobs, listener) -> {
            TrialRunner trials = new TrialRunner(planners, schedule::source);
            inTurn(jobs, job -> trials.runWarm(job).measurement(), listener);
        };
    }

    /** Makes runs one after another. */
    static void inTurn(List<Job> jobs, Function<Job, Measurement> maker, Listener listener) {
        for (Job job : jobs) {
            listener.began(job);
            listener.finished(new Row(job, maker.apply(job)));
        }
    }
}
