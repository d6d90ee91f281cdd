package dev.wend.solvers.internal.backends;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.QuadraticForm;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.Incumbent;
import dev.wend.solvers.internal.Watchdog;
import dev.wend.solvers.internal.general.ContinuousPart;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/**
 * ojAlgo's integer solver. It drops a node that it fails to solve as if that were infeasible, so neither its "optimal"
 * nor its "infeasible" is a proof. Only its values are used; the bound is that of the continuous relaxation.
 */
public final class OjAlgoSolver implements ProvingSolver {
    private static final double EARLY_SHARE = 0.1; // of the time: ojAlgo stops early, so that its answer is in time
    private static final double MOST_EARLY = 0.2; // seconds, which is enough for that

    /** Its quadratic solver holds dense matrices, of this many rows at most in a heap of 1 GB. */
    private static final int MOST_VARIABLES = 3000;

    @Override
    public String name() {
        return "ojalgo";
    }

    @Override
    public String description() {
        return "ojAlgo, pure Java: small convex MIQPs; finds solutions, but proves only the relaxation's bound";
    }

    @Override
    public Optional<String> whyUnsuitable(Program program) {
        int count = program.variables().size();
        return count > MOST_VARIABLES && !program.squares().isEmpty()
                ? Optional.of("it has " + count + " variables, and ojAlgo's dense matrices allow " + MOST_VARIABLES)
                : Optional.empty();
    }

    @Override
    public Solution solve(Program program, SolveOptions options) {
        return Unboundedness.settle(program, options, this).orElseGet(() -> search(program, options));
    }

    private static Solution search(Program program, SolveOptions options) {
        Incumbent best = new Incumbent(program, options);
        ContinuousPart continuous = new ContinuousPart(program, options.deadline());
        if (continuous.bound() < Double.POSITIVE_INFINITY) {
            best.raise(continuous.bound());
        } else if (best.values().isEmpty()) {
            return Solution.infeasible("no values meet the constraints, even with the integers relaxed");
        }
        continuous.rounded().ifPresent(best::offer);
        Optional<Optimisation.Result> result;
        try {
            result = Watchdog.run(
                    options.deadline(), () -> model(program, options).minimise());
        } catch (RuntimeException e) {
            return best.solution("ojAlgo failed: " + e);
        }
        if (result.isEmpty()) {
            return best.solution(best.limit());
        }
        Optimisation.State state = result.get().getState();
        if (state.isFeasible()) {
            double[] values = IntStream.range(0, program.variables().size())
                    .mapToDouble(j -> result.get().doubleValue(j))
                    .toArray();
            boolean sound = best.offer(values);
            continuous.complete(values).ifPresent(best::offer);
            if (!sound && best.values().isEmpty()) {
                return best.solution("ojAlgo gave values that break "
                        + program.violations(values).get(0));
            }
        }
        return best.solution(
                options.deadline().remainingSeconds() < 0.25
                                || options.deadline().hasPassed()
                        ? best.limit()
                        : "ojAlgo's own verdict is " + state.name().toLowerCase(Locale.ROOT)
                                + ", which is not a proof");
    }

    private static ExpressionsBasedModel model(Program program, SolveOptions options) {
        // Or else ojAlgo prints a notice about the hardware to standard output.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (Variable variable : program.variables()) {
            var added = model.addVariable().integer(variable.integer());
            if (Double.isFinite(variable.lower())) {
                added.lower(variable.lower());
            }
            if (Double.isFinite(variable.upper())) {
                added.upper(variable.upper());
            }
        }
        for (Constraint constraint : program.constraints()) {
            Expression row = expression(model, constraint.expression());
            if (Double.isFinite(constraint.lower())) {
                row.lower(constraint.lower());
            }
            if (Double.isFinite(constraint.upper())) {
                row.upper(constraint.upper());
            }
        }
        QuadraticForm form = new QuadraticForm();
        Linear cost = form.expand(program.cost(), program.squares());
        Expression objective = expression(model, cost).weight(1);
        form.products().forEach(product -> objective.set(product.first(), product.second(), product.coefficient()));
        double seconds = options.deadline().remainingSeconds();
        if (Double.isFinite(seconds)) {
            model.options.time_abort =
                    Math.max(1, (long) (1000 * (seconds - Math.min(EARLY_SHARE * seconds, MOST_EARLY))));
            model.options.time_suffice = model.options.time_abort;
        }
        options.nodeLimit().ifPresent(nodes -> {
            // The same limit counts the iterations of each relaxation, which need room of their own.
            long room =
                    10L * (program.variables().size() + program.constraints().size());
            model.options.iterations_abort = (int) Math.min(Integer.MAX_VALUE, Math.max(nodes, room));
        });
        model.options.integer(IntegerStrategy.DEFAULT
                .withParallelism(options::threads)
                .withGapTolerance(NumberContext.of(1 + (int) Math.ceil(-Math.log10(options.gap())), 8)));
        return model;
    }

    private static Expression expression(ExpressionsBasedModel model, Linear sum) {
        Expression expression = model.addExpression();
        for (int term = 0; term < sum.size(); term++) {
            expression.set(sum.index(term), sum.coefficient(term));
        }
        return expression;
    }
}
