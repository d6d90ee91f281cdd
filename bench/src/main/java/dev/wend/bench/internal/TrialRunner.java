package dev.wend.bench.internal;

import dev.wend.bench.Outcome;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Planner;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes runs in this process, one at a time, and keeps the last problem in memory. Each run gets a new planner. */
public final class TrialRunner {
    private final Function<String, Planner> planners;
    private final Function<BenchProblem, Path> sources;
    private @Nullable BenchProblem loaded;
    private @Nullable LoadedProblem contents;
    private @Nullable Job last;

    /** Surrounds the planning alone, without the reading before it and the checks after it. */
    public interface Watch {
        /** Watches nothing. */
        Watch NONE = Supplier::get;

        <T> T time(Supplier<T> planning);
    }

    /** @param sources says where a problem is to be read */
    public TrialRunner(Function<String, Planner> planners, Function<BenchProblem, Path> sources) {
        this.planners = planners;
        this.sources = sources;
    }

    /** Makes a run, after its warm-ups unless the run before it had the same. */
    public TrialResult runWarm(Job job) {
        if (!job.sharesWarmups(last)) {
            job.warmupJobs().forEach(warmup -> run(warmup, Watch.NONE));
        }
        last = job;
        return run(job, Watch.NONE);
    }

    /** Makes just this run. What the planner throws is its outcome. */
    public TrialResult run(Job job, Watch watch) {
        if (!job.subject().isReadable()) {
            return TrialResult.failed(new Outcome.Unreadable(job.subject().fault()));
        }
        LoadedProblem inMemory;
        try {
            inMemory = load(job.subject());
        } catch (RuntimeException | OutOfMemoryError fault) {
            return TrialResult.failed(new Outcome.Unreadable(Wording.message(fault)));
        }
        try {
            return inMemory.run(job, planners, watch);
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError fault) {
            return TrialResult.failed(new Outcome.Crashed(fault));
        }
    }

    private LoadedProblem load(BenchProblem subject) {
        if (contents == null || !subject.equals(loaded)) {
            // The last problem's map need not fit in memory beside the next one's.
            contents = null;
            LoadedProblem read = LoadedProblem.read(sources.apply(subject), toldAlready -> {});
            subject.requireUnchanged(read.files());
            loaded = subject;
            contents = read;
        }
        return contents;
    }
}
