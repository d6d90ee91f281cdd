package dev.wend.bench;

import dev.wend.formats.FlightFiles;
import dev.wend.formats.ProblemFiles;
import dev.wend.formats.internal.Outputs;
import dev.wend.formats.internal.Words;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.model.Verifier;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightVerifier;
import dev.wend.model.internal.Numbers;
import dev.wend.planners.Flights;
import dev.wend.planners.internal.flight.FlightMethods;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs every setup on every problem, one run at a time. Each run gets a new planner, so its times include all
 * preparation of the map.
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
     * Writes {@code results.csv}, anew after each setup of each problem, and each first counted run's plan.
     *
     * @param listener hears of each counted run
     * @throws FormatException if the folder cannot be written
     */
    public void run(List<Path> problems, Path folder, Consumer<String> warnings, Consumer<Result> listener) {
        Path results = folder.resolve("results.csv");
        Outputs.makeFolder(folder);
        Outputs.requireWritable(List.of(results), problems);
        StringBuilder table = new StringBuilder(ResultTable.header());
        Set<String> names = new HashSet<>();
        for (Path file : problems) {
            String name = newName(file, names);
            Path plans = folder.resolve("plans").resolve(name);
            BiFunction<Setup, Long, Outcome> attempt = load(file, warnings);
            for (Setup setup : setups) {
                Path planFile = plans.resolve(setup.nameAmong(setups) + ".json");
                Outputs.makeFolder(plans);
                Outputs.requireWritable(List.of(planFile), problems);
                for (int run = 1 - warmups; run <= runs; run++) {
                    long seed = options.seed() + run - 1;
                    Result result = new Result(name, file, setup, run, seed, attempt.apply(setup, seed));
                    if (run == 1) {
                        result.json()
                                .ifPresentOrElse(json -> Outputs.write(planFile, json), () -> Outputs.remove(planFile));
                    }
                    if (run >= 1) {
                        table.append(ResultTable.row(result));
                        listener.accept(result);
                    }
                }
                Outputs.write(results, table.toString());
            }
        }
    }

    /** Returns the file's stem, with a number after it if an earlier problem has the same. */
    private static String newName(Path file, Set<String> taken) {
        String stem = String.valueOf(file.getFileName())
                .replaceFirst("(?<=.)\\.[^.]+$", "")
                .replaceFirst("^\\.+$", "_");
        String name = stem;
        for (int copy = 2; !taken.add(Words.fold(name)); copy++) {
            name = stem + "-" + copy;
        }
        return name;
    }

    private BiFunction<Setup, Long, Outcome> load(Path file, Consumer<String> warnings) {
        try {
            if (FlightFiles.isFlight(file)) {
                FlightProblem flight = FlightFiles.read(file, warnings);
                return (setup, seed) -> guarded(() -> attempt(flight, setup, seed));
            }
            Problem problem = ProblemFiles.read(file, warnings);
            return (setup, seed) -> guarded(() -> attempt(problem, setup, seed));
        } catch (RuntimeException | OutOfMemoryError fault) {
            return (setup, seed) -> new Outcome.Unreadable(Words.message(fault));
        }
    }

    private Outcome attempt(Problem problem, Setup setup, long seed) {
        Plan plan = planners.apply(setup.planner())
                .plan(problem, setup.apply(options).withSeed(seed));
        return new Outcome.Planned(
                plan,
                plan instanceof Plan.Solved
                        ? Optional.of(Verifier.verify(problem, plan.trajectory()))
                        : Optional.empty());
    }

    private Outcome attempt(FlightProblem problem, Setup setup, long seed) {
        PlanOptions chosen = setup.apply(options).withSeed(seed);
        try {
            FlightMethods.requireAirborne(setup.planner(), chosen);
        } catch (IllegalArgumentException grounded) {
            Plan.Report report = new Plan.Report(setup.planner(), 0, Optional.empty(), List.of(), List.of());
            return new Outcome.Flown(
                    new FlightPlan.Unsolved(
                            Plan.Status.NOT_FOUND, Words.message(grounded), Optional.empty(), report, List.of()),
                    Optional.empty());
        }
        FlightPlan plan = Flights.plan(setup.planner(), problem, chosen, better -> {});
        return new Outcome.Flown(
                plan,
                plan instanceof FlightPlan.Solved
                        ? Optional.of(FlightVerifier.verify(problem, plan.trajectory()))
                        : Optional.empty());
    }

    private static Outcome guarded(Supplier<Outcome> attempt) {
        try {
            return attempt.get();
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError fault) {
            return new Outcome.Crashed(fault);
        }
    }
}
