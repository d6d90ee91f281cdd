package dev.wend.bench.internal;

import dev.wend.bench.Outcome;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Planner;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes runs in this process, one at a time, and keeps the last problem in memory. Each run gets a new planner. */
public final class Trial {
    private final Function<String, Planner> planners;
    private final Function<Subject, Path> sources;
    private @Nullable Subject loaded;
    private @Nullable Challenge challenge;
    private @Nullable Job last;

    /** Surrounds the planning alone, without the reading before it and the checks after it. */
    public interface Watch {
        /** Watches nothing. */
        Watch NONE = Supplier::get;

        <T> T time(Supplier<T> planning);
    }

    /** @param sources says where a problem is to be read */
    public Trial(Function<String, Planner> planners, Function<Subject, Path> sources) {
        this.planners = planners;
        this.sources = sources;
    }

    /** Makes a run, after its warm-ups unless the run before it had the same. */
    public Attempt runWarm(Job job) {
        if (!job.sharesWarmups(last)) {
            job.warmupJobs().forEach(warmup -> run(warmup, Watch.NONE));
        }
        last = job;
        return run(job, Watch.NONE);
    }

    /** Makes just this run. What the planner throws is its outcome. */
    public Attempt run(Job job, Watch watch) {
        if (!job.subject().isReadable()) {
            return Attempt.failed(new Outcome.Unreadable(job.subject().fault()));
        }
        Challenge problem;
        try {
            problem = load(job.subject());
        } catch (RuntimeException | OutOfMemoryError fault) {
            return Attempt.failed(new Outcome.Unreadable(Wording.message(fault)));
        }
        try {
            return problem.attempt(job, planners, watch);
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError fault) {
            return Attempt.failed(new Outcome.Crashed(fault));
        }
    }

    private Challenge load(Subject subject) {
        if (challenge == null || !subject.equals(loaded)) {
            // The last problem's map need not fit in memory beside the next one's.
            challenge = null;
            Challenge read = Challenge.read(sources.apply(subject), toldAlready -> {});
            subject.requireUnchanged(read.files());
            loaded = subject;
            challenge = read;
        }
        return challenge;
    }
}
