package dev.wend.bench.internal;

import dev.wend.bench.Outcome;
import dev.wend.bench.internal.TrialRunner.TrialResult;
import dev.wend.formats.FlightFiles;
import dev.wend.formats.FormatException;
import dev.wend.formats.PlanFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.problem.FlightReader;
import dev.wend.formats.internal.problem.ProblemReader;
import dev.wend.model.Plan;
import dev.wend.model.PlanListener;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightVerifier;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.PlanDigest;
import dev.wend.planners.Flights;
import dev.wend.planners.internal.flight.FlightMethods;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/** A problem in memory, on the ground or in the air. */
sealed interface LoadedProblem {
    /** Returns the problem's file, and then those that it names. */
    List<Path> files();

    /** Plans, with the watch running for just that, and then verifies and measures the plan. */
    TrialResult run(Job job, Function<String, Planner> planners, TrialRunner.Watch watch);

    /** Throws {@link FormatException} if the file is no problem. */
    static LoadedProblem read(Path file, Consumer<String> warnings) {
        ReadContext reading = new ReadContext(warnings);
        if (FlightFiles.isFlight(file)) {
            FlightProblem problem = FlightReader.read(file, reading);
            return new InTheAir(problem, reading.files());
        }
        Problem problem = ProblemReader.read(file, reading);
        return new OnTheGround(problem, reading.files());
    }

    record OnTheGround(Problem problem, List<Path> files) implements LoadedProblem {
        @Override
        public TrialResult run(Job job, Function<String, Planner> planners, TrialRunner.Watch watch) {
            List<Plan.Solved> heard = Collections.synchronizedList(new ArrayList<>());
            PlanListener other = job.common().listener();
            PlanOptions options = job.options().withListener(new PlanListener() {
                @Override
                public void improved(Plan.Solved better) {
                    heard.add(better);
                    other.improved(better);
                }

                @Override
                public void stage(String description) {
                    other.stage(description);
                }
            });
            Plan plan = watch.time(() -> planners.apply(job.setup().planner()).plan(problem, options));
            Optional<Verdict> verdict = Optional.empty();
            List<Improvement> steps = List.of();
            if (plan instanceof Plan.Solved solved) {
                verdict = Optional.of(Verifier.verify(problem, solved.trajectory()));
                steps = improvements(List.copyOf(heard), solved);
            }
            DoubleSupplier clearance = () -> TrajectoryClearance.of(problem, plan.trajectory());
            Outcome outcome = new Outcome.Planned(plan, verdict);
            return TrialResult.answered(
                    job, outcome, PlanDigest.of(plan), verdict, steps, clearance, () -> PlanFiles.toJson(plan));
        }

        /** A planner need not announce its last trajectory. */
        private List<Improvement> improvements(List<Plan.Solved> heard, Plan.Solved last) {
            boolean announced =
                    !heard.isEmpty() && heard.get(heard.size() - 1).trajectory().equals(last.trajectory());
            CostWeights costs = CostWeights.of(problem);
            return Stream.concat(heard.stream(), announced ? Stream.empty() : Stream.of(last))
                    .map(plan -> new Improvement(
                            plan.report().seconds(),
                            costs.of(plan.trajectory()),
                            plan.trajectory().duration(),
                            plan.trajectory().length()))
                    .toList();
        }
    }

    record InTheAir(FlightProblem problem, List<Path> files) implements LoadedProblem {
        @Override
        public TrialResult run(Job job, Function<String, Planner> planners, TrialRunner.Watch watch) {
            List<FlightPlan.Solved> heard = Collections.synchronizedList(new ArrayList<>());
            FlightPlan plan = watch.time(() -> plan(job.setup().planner(), job.options(), heard::add));
            Optional<Verdict> verdict = plan instanceof FlightPlan.Solved
                    ? Optional.of(FlightVerifier.verify(problem, plan.trajectory()))
                    : Optional.empty();
            List<Improvement> steps =
                    List.copyOf(heard).stream().map(InTheAir::improvement).toList();
            DoubleSupplier clearance = () -> TrajectoryClearance.of(problem, plan.trajectory());
            Outcome outcome = new Outcome.Flown(plan, verdict);
            return TrialResult.answered(
                    job, outcome, PlanDigest.of(plan), verdict, steps, clearance, () -> FlightFiles.toJson(plan));
        }

        /** A flight's cost is its duration. */
        private static Improvement improvement(FlightPlan.Solved better) {
            double duration = better.trajectory().duration();
            return new Improvement(
                    better.report().seconds(),
                    duration,
                    duration,
                    better.trajectory().length());
        }

        private FlightPlan plan(String planner, PlanOptions options, Consumer<FlightPlan.Solved> improved) {
            try {
                FlightMethods.requireAirborne(planner, options);
            } catch (IllegalArgumentException grounded) {
                Plan.Report report = new Plan.Report(planner, 0, Optional.empty(), List.of(), List.of());
                return new FlightPlan.Unsolved(
                        Plan.Status.NOT_FOUND, Wording.message(grounded), Optional.empty(), report, List.of());
            }
            return Flights.plan(planner, problem, options, improved);
        }
    }
}
