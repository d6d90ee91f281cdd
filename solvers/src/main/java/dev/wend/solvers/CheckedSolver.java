package dev.wend.solvers;

import dev.wend.formulation.Program;
import dev.wend.formulation.Violation;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.Unboundedness;
import dev.wend.solvers.internal.Watchdog;
import java.util.Optional;

/** Holds a backend to its deadline and believes nothing of its answer that the program contradicts. */
final class CheckedSolver implements Solver {
    /** How far a bound may lie above a feasible objective, relatively, before it counts as wrong. */
    private static final double BOUND_SLACK = 1e-5;
    /** Longer than the backends wait for their native calls, so that they can still hand in their best. */
    private static final double GRACE_SECONDS = 0.25;

    private final Solver backend;

    CheckedSolver(Solver backend) {
        this.backend = backend;
    }

    @Override
    public String name() {
        return backend.name();
    }

    @Override
    public String description() {
        return backend.description();
    }

    @Override
    public Optional<String> whyUnavailable() {
        return backend.whyUnavailable();
    }

    @Override
    public Optional<String> whyUnsuitable(Program program) {
        return backend.whyUnsuitable(program);
    }

    @Override
    public Solution solve(Program program, SolveOptions options) {
        Relay relay = new Relay(options.listener());
        SolveOptions silent = options.withListener((objective, bound) -> {});
        Incumbent best = new Incumbent(program, silent);
        Optional<double[]> hint = best.values();
        relay.improved(best.objective(), Double.NEGATIVE_INFINITY);
        SolveOptions passed = hint.map(options::withHint)
                .orElseGet(options::withoutHint)
                .withListener(relay)
                .withDeadline(options.deadline().orWhen(relay::isShut));
        Solution answer;
        try {
            answer = options.deadline().hasPassed()
                    ? Solution.unknown(Double.NEGATIVE_INFINITY, best.limit())
                    : Watchdog.run(options.deadline(), GRACE_SECONDS, () -> attempt(program, passed))
                            .orElseGet(() -> Solution.unknown(
                                    Double.NEGATIVE_INFINITY,
                                    Thread.currentThread().isInterrupted() ? "the solve was cancelled" : best.limit()));
            answer = check(program, silent, best, answer).withHintAccepted(hint.isPresent() && answer.hintAccepted());
            relay.improved(answer.objective(), answer.bound());
        } finally {
            relay.shut();
        }
        if (hint.isEmpty() && options.hint().isPresent()) {
            Violation worst = program.violations(options.hint().get()).stream()
                    .findFirst()
                    .orElse(new Violation(Violation.Kind.BOUND, "the objective", Double.POSITIVE_INFINITY));
            return answer.withMessage(answer.message() + "; the hint was left aside, as it breaks " + worst);
        }
        return answer;
    }

    private Solution attempt(Program program, SolveOptions options) {
        try {
            return backend.whyUnsuitable(program)
                    .map(why -> name() + " cannot take this program: " + why)
                    .or(() -> backend.whyUnavailable().map(why -> name() + " is unavailable: " + why))
                    .map(why -> Solution.unknown(Double.NEGATIVE_INFINITY, why))
                    .orElseGet(() -> backend.solve(program, options));
        } catch (RuntimeException | LinkageError e) {
            return Solution.unknown(Double.NEGATIVE_INFINITY, name() + " failed: " + e);
        }
    }

    private Solution check(Program program, SolveOptions options, Incumbent best, Solution answer) {
        if (answer.status() == Solution.Status.UNBOUNDED) {
            return Unboundedness.isExcluded(program)
                    ? best.solution(name() + " called the program unbounded, but its bounds limit the objective")
                    : answer;
        }
        if (answer.status() == Solution.Status.INFEASIBLE) {
            return best.values().isEmpty()
                    ? answer
                    : best.solution(name() + " called the program infeasible, but the hint is feasible");
        }
        if (answer.hasValues()) {
            double[] values = answer.values();
            if (values.length != program.variables().size()) {
                return best.solution(name() + " gave values for another program");
            }
            if (!best.offer(values)) {
                return best.solution(name() + " gave values that break "
                        + program.violations(values).get(0));
            }
        }
        double bound = answer.bound();
        if (!(bound < Double.POSITIVE_INFINITY)
                || bound > best.objective() + BOUND_SLACK * Math.max(0.1, Math.abs(best.objective()))) {
            return best.solution(name() + " gave the bound " + bound + ", which cannot hold");
        }
        return best.values()
                .map(values -> Solution.of(program, options, values, bound, answer.message()))
                .orElseGet(() -> Solution.unknown(bound, answer.message()));
    }

    /** Passes on improvements only, and none once the solve is over. */
    private static final class Relay implements SolveOptions.Listener {
        private final SolveOptions.Listener listener;
        private double objective = Double.POSITIVE_INFINITY;
        private double bound = Double.NEGATIVE_INFINITY;
        private volatile boolean shut;

        Relay(SolveOptions.Listener listener) {
            this.listener = listener;
        }

        @Override
        public synchronized void improved(double newObjective, double newBound) {
            if (!shut && (newObjective < objective || newBound > bound)) {
                objective = newObjective < objective ? newObjective : objective;
                bound = newBound > bound ? newBound : bound;
                listener.improved(objective, Math.min(bound, objective));
            }
        }

        synchronized void shut() {
            shut = true;
        }

        boolean isShut() {
            return shut;
        }
    }
}
