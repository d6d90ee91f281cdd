package dev.wend.bench.internal;

import dev.wend.bench.Setup;
import dev.wend.model.PlanOptions;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run that is to be made.
 *
 * @param run counted from 1; a warm-up has 0 or less
 * @param common the options of the benchmark, before the setup's choices and with the seed of run 1
 * @param grace how long the planner may go on after its time limit before it is stopped
 */
public record Job(BenchProblem problem, Setup setup, int run, PlanOptions common, int warmups, Duration grace) {
    /** What planners promise to keep to without a time limit. */
    private static final Duration OWN_LIMIT = Duration.ofSeconds(10);

    public long seed() {
        return common.seed() + run - 1;
    }

    public PlanOptions options() {
        return setup.apply(common).withSeed(seed());
    }

    /** Returns the time within which the planner has to answer, in seconds. */
    public double limitSeconds() {
        return seconds(common.timeLimit().orElse(OWN_LIMIT));
    }

    public double graceSeconds() {
        return seconds(grace);
    }

    /** Returns the uncounted runs that a process makes before its first run of this problem and setup. */
    public List<Job> warmupJobs() {
        return IntStream.rangeClosed(1 - warmups, 0)
                .mapToObj(number -> new Job(problem, setup, number, common, warmups, grace))
                .toList();
    }

    /** Returns whether the other job has the same problem and setup, and so the same warm-ups. */
    public boolean sharesWarmups(@Nullable Job other) {
        return other != null && problem.equals(other.problem) && setup.equals(other.setup);
    }

    /** Returns the same job for a copy of the problem, which nobody changes and so needs no fingerprint. */
    public Job readFrom(String source) {
        BenchProblem moved = new BenchProblem(problem.name(), problem.file(), source, "", problem.fault());
        return new Job(moved, setup, run, common, warmups, grace);
    }

    /** Returns the job as a {@link JsonLine}. The options' listener and cancellation stay behind. */
    public String toLine() {
        Map<String, String> fields = identity();
        fields.put("file", problem.file());
        fields.put("source", problem.source());
        return JsonLine.write(fields);
    }

    /** Returns a new map of all that decides the run's result, wherever the problem lies. */
    public Map<String, String> identity() {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("problem", problem.name());
        fields.put("fingerprint", problem.fingerprint());
        fields.put("planner", setup.planner());
        fields.put("solver", setup.solver());
        fields.put("warm_start", setup.warmStart());
        fields.put("formulation", setup.formulation().name());
        fields.put("run", Integer.toString(run));
        fields.putAll(settings());
        return fields;
    }

    /** Returns what all jobs of a benchmark have in common, by the names of the command's options. */
    public Map<String, String> settings() {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("time-limit", common.timeLimit().map(Job::text).orElse("none"));
        fields.put("seed", Long.toString(common.seed()));
        fields.put("gap", Double.toString(common.gap()));
        common.stopWithin().ifPresent(share -> fields.put("within", Double.toString(share)));
        fields.put("sampler", common.sampler());
        fields.put("warmup", Integer.toString(warmups));
        fields.put("grace", text(grace));
        return fields;
    }

    /** Undoes {@link #toLine}. */
    public static Job of(String line) {
        Map<String, String> fields = JsonLine.read(line);
        Function<String, String> field = name -> JsonLine.field(fields, name);
        PlanOptions common = PlanOptions.defaults()
                .withSeed(Long.parseLong(field.apply("seed")))
                .withGap(Double.parseDouble(field.apply("gap")))
                .withSampler(field.apply("sampler"));
        if (fields.containsKey("within")) {
            common = common.withStopWithin(Double.parseDouble(field.apply("within")));
        }
        String limit = field.apply("time-limit");
        BenchProblem problem = new BenchProblem(
                field.apply("problem"), field.apply("file"), field.apply("source"), field.apply("fingerprint"), "");
        PlanOptions.Formulation formulation = PlanOptions.Formulation.valueOf(field.apply("formulation"));
        return new Job(
                problem,
                new Setup(field.apply("planner"), field.apply("solver"), field.apply("warm_start"), formulation),
                Integer.parseInt(field.apply("run")),
                limit.equals("none") ? common : common.withTimeLimit(duration(limit)),
                Integer.parseInt(field.apply("warmup")),
                duration(field.apply("grace")));
    }

    private static double seconds(Duration time) {
        return Double.parseDouble(text(time));
    }

    private static String text(Duration time) {
        return BigDecimal.valueOf(time.getSeconds())
                .add(BigDecimal.valueOf(time.getNano(), 9))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static Duration duration(String seconds) {
        return Duration.parse("PT" + seconds + "S");
    }
}
