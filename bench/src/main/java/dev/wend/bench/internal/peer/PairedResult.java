package dev.wend.bench.internal.peer;

import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.planners.Wend;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleFunction;

/**
 * Both sides' medians on one problem. Every run of ours has a new planner, so its preparation of the map is counted.
 *
 * @param first our first trajectory
 * @param early the best that we have at {@link #EARLY_SECONDS}, with that time limit
 * @param whole our run with the default settings
 * @param simplified RRT-Connect's path after the simplifier, if OMPL can take the problem
 * @param optimised the path of each optimising planner after {@link #PEER_SECONDS} and the simplifier, if the robot has
 *     no limit on acceleration, which OMPL would ignore
 */
record PairedResult(
        String name,
        TimedSolution first,
        TimedSolution early,
        TimedSolution whole,
        Optional<TimedSolution> simplified,
        List<TimedSolution> optimised) {
    static final double EARLY_SECONDS = 0.1;
    static final double PEER_SECONDS = 1;

    private static final double FIRST_PATH_SECONDS = 2;

    /** RRT-Connect's runs are short and vary much, so it gets this many for each of ours. */
    private static final int MORE_RUNS = 3;

    static PairedResult of(String name, Problem problem, OmplPeer peer, List<String> optimisers, int runs)
            throws IOException, InterruptedException {
        List<TimedSolution> first = new ArrayList<>();
        List<TimedSolution> early = new ArrayList<>();
        List<TimedSolution> whole = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            if (Wend.plan(problem) instanceof Plan.Solved solved) {
                double duration = solved.trajectory().duration();
                first.add(new TimedSolution(solved.firstSeconds(), duration));
                whole.add(new TimedSolution(solved.report().seconds(), duration));
            } else {
                first.add(TimedSolution.FAILED);
                whole.add(TimedSolution.FAILED);
            }
            early.add(early(problem));
        }
        Optional<PeerTask> task = PeerTask.of(problem);
        Optional<TimedSolution> simplified = Optional.empty();
        List<TimedSolution> optimised = new ArrayList<>();
        if (task.isPresent()) {
            simplified = Optional.of(
                    TimedSolution.median(peer.solve(task.get(), "rrt-connect", FIRST_PATH_SECONDS, MORE_RUNS * runs)));
            Robot robot = problem.robot();
            if (Double.isInfinite(robot.acceleration())
                    && Double.isInfinite(robot.drive().turnChange())) {
                for (String optimiser : optimisers) {
                    optimised.add(TimedSolution.median(peer.solve(task.get(), optimiser, PEER_SECONDS, runs)));
                }
            }
        }
        return new PairedResult(
                name,
                TimedSolution.median(first),
                TimedSolution.median(early),
                TimedSolution.median(whole),
                simplified,
                optimised);
    }

    /** A trajectory that comes after the limit, while the run winds up, does not count. */
    private static TimedSolution early(Problem problem) {
        AtomicReference<TimedSolution> best = new AtomicReference<>(TimedSolution.FAILED);
        Wend.plan(
                problem,
                PlanOptions.defaults()
                        .withTimeLimit(Duration.ofMillis(Math.round(1000 * EARLY_SECONDS)))
                        .withListener(plan -> {
                            if (plan.report().seconds() <= EARLY_SECONDS) {
                                best.set(new TimedSolution(
                                        plan.report().seconds(),
                                        plan.trajectory().duration()));
                            }
                        }));
        return Objects.requireNonNull(best.get());
    }

    /**
     * One run of either side. Both values are infinite if it gave nothing that passes the verifier.
     *
     * @param seconds until the trajectory was there
     * @param duration the seconds that it takes to drive
     */
    record TimedSolution(double seconds, double duration) {
        static final TimedSolution FAILED = new TimedSolution(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

        /** Returns the median of each value; of an even number of runs, the lower middle one. */
        static TimedSolution median(List<TimedSolution> solutions) {
            return new TimedSolution(
                    median(solutions, TimedSolution::seconds), median(solutions, TimedSolution::duration));
        }

        static <T> double median(List<T> items, ToDoubleFunction<T> value) {
            return items.stream()
                    .mapToDouble(value)
                    .sorted()
                    .skip((items.size() - 1) / 2)
                    .findFirst()
                    .orElse(Double.NaN);
        }

        boolean isSolved() {
            return Double.isFinite(duration);
        }
    }
}
