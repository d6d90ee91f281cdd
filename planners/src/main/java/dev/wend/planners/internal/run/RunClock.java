package dev.wend.planners.internal.run;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.ProgramReport;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The time of one run: how long it has taken, when it must end, and whether that has stopped any of its work. */
public final class RunClock {
    /** A run without a time limit ends within ten seconds. This leaves room to wind up, and for start-up and output. */
    public static final double DEFAULT_SECONDS = 7.5;

    private final long began = System.nanoTime();
    private final PlanOptions options;
    private final Deadline deadline;
    private volatile boolean ranOut;

    /** Starts the clock. */
    public RunClock(PlanOptions options) {
        this(options, DEFAULT_SECONDS);
    }

    /** Does the same, with the seconds that the run has if the options give no time limit. */
    public RunClock(PlanOptions options, double otherwise) {
        this.options = options;
        double seconds = options.timeLimit()
                .map(limit -> limit.getSeconds() + limit.getNano() * 1e-9)
                .orElse(otherwise);
        deadline = Deadline.in(seconds)
                .orWhen(options.cancellation())
                .orWhen(Thread.currentThread()::isInterrupted)
                .whenOutOfTime(() -> ranOut = true);
    }

    public Deadline deadline() {
        return deadline;
    }

    public double seconds() {
        return (System.nanoTime() - began) * 1e-9;
    }

    /** Returns the reason of a run whose deadline passed without a trajectory. */
    public String lateness() {
        return isCancelled()
                ? "the run was cancelled before a trajectory was found"
                : "no trajectory was found in " + Numbers.text(seconds())
                        + " s, and none was ruled out; try a longer time limit";
    }

    /** Returns the report of a run that has ended, which says so if the clock or a cancellation stopped any stage. */
    public Plan.Report finalReport(
            Plan.Status status,
            String planner,
            Optional<ProgramReport> program,
            Collection<String> notes,
            List<Layer> layers) {
        boolean cutShort = status != Plan.Status.INFEASIBLE && (deadline.hasPassed() || ranOut);
        List<String> all = new ArrayList<>(notes);
        if (cutShort && status != Plan.Status.TIMEOUT) {
            all.add((isCancelled() ? "a cancellation" : "the clock")
                    + " cut this run short: a longer one may find a better plan, and the same seed may give another");
        }
        return new Plan.Report(planner, seconds(), program, all, layers, cutShort);
    }

    private boolean isCancelled() {
        return options.cancellation().getAsBoolean() || Thread.currentThread().isInterrupted();
    }
}
