package dev.wend.solvers.internal.backends;

import dev.wend.formulation.Program;
import dev.wend.formulation.Violation;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.Watchdog;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds a backend to its deadline and believes nothing of its answer that the program contradicts. */
public final class CheckedSolver implements Solver {
    /** Longer than the backends wait for their native calls, so that they can still hand in their best. */
    private static final double GRACE_SECONDS = 0.25;

    private final Solver backend;

    public CheckedSolver(Solver backend) {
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
        return refusal(backend::whyUnavailable);
    }

    @Override
    public Optional<String> whyUnsuitable(Program program) {
        return refusal(() -> backend.whyUnsuitable(program));
    }

    private static Optional<String> refusal(Supplier<Optional<String>> question) {
        try {
            return Objects.requireNonNull(question.get(), "it returned null");
        } catch (Exception | Error e) {
            return Optional.of("asking it failed with " + e);
        }
    }

    @Override
    public Solution solve(Program program, SolveOptions options) {
        Relay relay = new Relay(options.listener());
        SolveOptions silent = options.withListener((objective, bound) -> {});
        Incumbent best = new Incumbent(program, silent);
        Optional<double[]> hint = best.values();
        relay.improved(best.objective(), Double.NEGATIVE_INFINITY);
        AtomicBoolean over = new AtomicBoolean();
        SolveOptions passed = hint.map(options::withHint)
                .orElseGet(options::withoutHint)
                .withListener(relay)
                .withDeadline(options.deadline().orWhen(over::get));
        Solution answer;
        try {
            Optional<Solution> given = options.deadline().hasPassed()
                    ? Optional.empty()
                    : Watchdog.run(
                            options.deadline(), GRACE_SECONDS, () -> over.set(true), () -> attempt(program, passed));
            // A backend may have passed its options on to the solve of some other program.
            relay.kept()
                    .filter(values -> values.length == program.variables().size())
                    .ifPresent(best::offer);
            answer = given.isPresent() ? check(program, silent, best, given.get()) : late(best, relay);
            answer = relay.isHandedOver() ? answer.asFailure() : answer;
            answer = answer.withHintAccepted(hint.isPresent() && answer.hintAccepted());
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

    private static Solution late(Incumbent best, Relay relay) {
        Solution known =
                best.solution(Thread.currentThread().isInterrupted() ? "the solve was cancelled" : best.limit());
        return relay.kept().isPresent() ? known : known.asFailure();
    }

    private Solution attempt(Program program, SolveOptions options) {
        Optional<String> refusal = whyUnsuitable(program)
                .map(why -> name() + " cannot take this program: " + why)
                .or(() -> whyUnavailable().map(why -> name() + " is unavailable: " + why));
        if (refusal.isPresent()) {
            return failure(refusal.get());
        }
        try {
            Solution answer = backend.solve(program, options);
            if (answer == null) {
                return failure(name() + " failed: it returned null");
            }
            return backend instanceof ProvingSolver ? answer : confirmed(program, options, answer);
        } catch (Exception | Error e) {
            return failure(name() + " failed: " + e);
        }
    }

    /** Returns the answer with any claim that the program is infeasible or unbounded put to the test. */
    private Solution confirmed(Program program, SolveOptions options, Solution answer) {
        if (answer.status() == Solution.Status.INFEASIBLE && options.hint().isEmpty()) {
            Solution verdict = Feasibility.testClaim(name(), program, options);
            return verdict.status() == Solution.Status.INFEASIBLE ? verdict : verdict.asFailure();
        }
        if (answer.status() == Solution.Status.UNBOUNDED && !Unboundedness.isExcluded(program)) {
            return Unboundedness.settle(program, options, new AutoSolver())
                    .map(verdict -> verdict.status() == Solution.Status.UNBOUNDED ? verdict : verdict.asFailure())
                    .orElseGet(() -> failure(
                            name() + " called the program unbounded, but no direction of endless descent was found"));
        }
        return answer;
    }

    private static Solution failure(String why) {
        return Solution.unknown(Double.NEGATIVE_INFINITY, why).asFailure();
    }

    private Solution check(Program program, SolveOptions options, Incumbent best, Solution answer) {
        Optional<String> fault = fault(program, best, answer);
        if (fault.isPresent()) {
            return best.solution(name() + fault.get()).asFailure();
        }
        if (answer.status() == Solution.Status.INFEASIBLE || answer.status() == Solution.Status.UNBOUNDED) {
            return answer;
        }
        double bound = answer.bound();
        Solution checked = best.values()
                .map(values -> Solution.of(program, options, values, bound, answer.message()))
                .orElseGet(() -> Solution.unknown(bound, answer.message()))
                .withHintAccepted(answer.hintAccepted());
        boolean empty = !answer.hasValues() && bound == Double.NEGATIVE_INFINITY;
        return answer.backendFailed() || empty ? checked.asFailure() : checked;
    }

    /** Offers the answer's values, and says what the backend did wrong, if anything. */
    private static Optional<String> fault(Program program, Incumbent best, Solution answer) {
        if (answer.status() == Solution.Status.UNBOUNDED) {
            return Unboundedness.isExcluded(program)
                    ? Optional.of(" called the program unbounded, but its bounds limit the objective")
                    : Optional.empty();
        }
        if (answer.status() == Solution.Status.INFEASIBLE) {
            return best.values().map(values -> " called the program infeasible, but it has a solution");
        }
        if (answer.hasValues()) {
            double[] values = answer.values();
            if (values.length != program.variables().size()) {
                return Optional.of(" gave values for another program");
            }
            if (!best.offer(values)) {
                return Optional.of(
                        " gave values that break " + program.violations(values).get(0));
            }
        }
        double bound = answer.bound();
        return !(bound < Double.POSITIVE_INFINITY) || best.contradicts(bound)
                ? Optional.of(" gave the bound " + bound + ", which cannot hold")
                : Optional.empty();
    }

    /** Passes on a backend's improvements only, until the solve is over, and keeps the best values that it is given. */
    private static final class Relay implements Incumbent.Keeper {
        private final SolveOptions.Listener listener;
        private double objective = Double.POSITIVE_INFINITY;
        private double bound = Double.NEGATIVE_INFINITY;
        private double @Nullable [] kept;
        private double keptObjective = Double.POSITIVE_INFINITY;
        private boolean handedOver;
        private boolean shut;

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

        @Override
        public synchronized void keep(double[] values, double newObjective) {
            if (!shut && newObjective < keptObjective) {
                kept = values;
                keptObjective = newObjective;
                if (listener instanceof Incumbent.Keeper outer) {
                    outer.keep(values, newObjective);
                }
            }
        }

        @Override
        public synchronized void handedOver() {
            handedOver = true;
        }

        synchronized boolean isHandedOver() {
            return handedOver;
        }

        synchronized Optional<double[]> kept() {
            return Optional.ofNullable(kept);
        }

        synchronized void shut() {
            shut = true;
        }
    }
}
