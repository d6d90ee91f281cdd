package dev.wend.bench.internal;

import dev.wend.bench.Outcome;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Planner;
import dev.wend.model.ProgramReport;
import dev.wend.model.Verdict;
import dev.wend.model.internal.query.PlanDigest;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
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
        if (!job.problem().isReadable()) {
            return TrialResult.failed(new Outcome.Unreadable(job.problem().fault()));
        }
        LoadedProblem inMemory;
        try {
            inMemory = load(job.problem());
        } catch (RuntimeException | OutOfMemoryError fault) {
            return TrialResult.failed(new Outcome.Unreadable(Wording.message(fault)));
        }
        try {
            return inMemory.run(job, planners, watch);
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError fault) {
            return TrialResult.failed(new Outcome.Crashed(fault));
        }
    }

    private LoadedProblem load(BenchProblem problem) {
        if (contents == null || !problem.equals(loaded)) {
            // The last problem's map need not fit in memory beside the next one's.
            contents = null;
            LoadedProblem read = LoadedProblem.read(sources.apply(problem), toldAlready -> {});
            problem.requireUnchanged(read.files());
            loaded = problem;
            contents = read;
        }
        return contents;
    }

    /** How a run ended, both as objects and as cells. */
    public record TrialResult(Outcome outcome, Measurement measurement) {

        /** The relative gap whose time {@link Column#GAP_1_PERCENT_SECONDS} reports. */
        private static final double NEAR_GAP = 0.01;

        /** Returns the result of a run that crashed, or whose problem could not be read. */
        static TrialResult failed(Outcome outcome) {
            Measurement bare = Measurement.failed(outcome.status(), outcome.reason());
            String refusal =
                    outcome instanceof Outcome.Crashed crashed && crashed.fault() instanceof IllegalArgumentException
                            ? Wording.message(crashed.fault())
                            : "";
            return new TrialResult(
                    outcome, new Measurement(bare.cells(), List.of(), "", refusal, bare.machine(), bare.ended()));
        }

        /**
         * @param clearance in metres; asked only of a valid trajectory
         * @param json the plan's file; asked only of the first counted run
         */
        static TrialResult answered(
                Job job,
                Outcome outcome,
                PlanDigest plan,
                Optional<Verdict> verdict,
                List<Improvement> heard,
                DoubleSupplier clearance,
                Supplier<String> json) {
            Map<Column, Object> values = new EnumMap<>(Column.class);
            values.put(Column.STATUS, outcome.status());
            values.put(Column.REASON, outcome.reason());
            values.put(Column.TOTAL_SECONDS, plan.report().seconds());
            verdict.filter(Verdict::isValid).ifPresent(valid -> values.put(Column.CLEARANCE, clearance.getAsDouble()));
            verdict.ifPresent(judged -> values.put(Column.VALID, judged.isValid()));
            plan.report().durationBound().ifPresent(bound -> values.put(Column.DURATION_BOUND, bound));
            plan.report().lengthBound().ifPresent(bound -> values.put(Column.LENGTH_BOUND, bound));
            plan.report().program().ifPresent(program -> describe(program, values));
            List<Improvement> steps = new ArrayList<>(heard);
            plan.found().ifPresent(found -> describe(found, steps, values));
            Map<Column, String> cells = new EnumMap<>(Column.class);
            values.forEach((column, value) -> {
                if (!(value instanceof Double number) || Double.isFinite(number)) {
                    cells.put(column, value.toString());
                }
            });
            String kept = job.run() == 1 ? json.get() : "";
            return new TrialResult(outcome, new Measurement(cells, steps, kept, "", Machine.describe(), Instant.now()));
        }

        /** The first step takes the plan's own time for it, since a listener hears of it a moment later. */
        private static void describe(PlanDigest.Found found, List<Improvement> steps, Map<Column, Object> values) {
            values.put(Column.SOURCE, found.source());
            values.put(Column.FIRST_SECONDS, found.firstSeconds());
            values.put(Column.DURATION, found.duration());
            values.put(Column.LENGTH, found.length());
            if (!steps.isEmpty()) {
                Improvement first = steps.get(0);
                steps.set(0, new Improvement(found.firstSeconds(), first.cost(), first.duration(), first.length()));
                values.put(Column.FINAL_SECONDS, steps.get(steps.size() - 1).seconds());
                values.put(Column.COST, steps.get(steps.size() - 1).cost());
            }
        }

        private static void describe(ProgramReport program, Map<Column, Object> values) {
            List<ProgramReport.Progress> progress = program.progress();
            values.put(Column.MIQP_SOLVER, program.solver());
            values.put(Column.MIQP_STATUS, Wording.of(program.status()));
            values.put(Column.OBJECTIVE, program.objective());
            values.put(Column.BOUND, program.bound());
            values.put(Column.GAP, program.gap());
            values.put(Column.INCUMBENT_SECONDS, secondsUntil(progress, step -> true));
            values.put(Column.GAP_1_PERCENT_SECONDS, secondsUntil(progress, TrialResult::isNear));
            if (!progress.isEmpty()) {
                values.put(
                        Column.PROGRAM_SECONDS,
                        progress.get(progress.size() - 1).seconds()
                                - progress.get(0).seconds());
            }
        }

        private static boolean isNear(ProgramReport.Progress step) {
            return step.objective() - step.bound() <= NEAR_GAP * Math.max(Math.abs(step.objective()), 1e-9);
        }

        /** Returns when there first was an incumbent that met the condition, or infinity. */
        private static double secondsUntil(
                List<ProgramReport.Progress> progress, Predicate<ProgramReport.Progress> condition) {
            return progress.stream()
                    .filter(step -> Double.isFinite(step.objective()) && condition.test(step))
                    .mapToDouble(ProgramReport.Progress::seconds)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }
}
