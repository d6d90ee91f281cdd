package dev.wend.planners.internal.miqp.additions;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.model.Range;
import dev.wend.refinement.internal.Timetable;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solvers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Decides whether a given motion keeps a user's constraints for some values of the user's own variables. A control may vary
 * during a step, so a constraint must hold for its whole range.
 */
final class UserVariables {
    /** With the motion given, the program is all but decided by its bounds. */
    private static final int NODES = 2000;

    private static final int MOST_PASSES = 3;

    /** The row sign · expression ≤ limit, which is decided once the motion is known up to a step. */
    private record Row(Linear expression, int sign, double limit, int step) {}

    private final Additions additions;
    private final int firstOwn;
    private final Point shift;
    private final StepValues start;
    private final List<Row> rows = new ArrayList<>();

    /** For each step the rows that it decides, and then those that tie its choices to other steps'. */
    private final List<List<Row>> due = new ArrayList<>();

    private final BitSet linking = new BitSet();

    UserVariables(Additions additions) {
        this.additions = additions;
        firstOwn = additions.size() - additions.ownVariables().size();
        shift = additions.encoding().shift();
        StagedProgram staged = additions.encoding().staged();
        start = new StepValues(staged.start(), 0, Range.symmetric(0), Range.symmetric(0));
        Map<Integer, Integer> stepOf = new HashMap<>();
        for (Constraint constraint : additions.constraints()) {
            Linear row = constraint.expression();
            int step = indices(row)
                    .filter(index -> index < firstOwn)
                    .map(index -> additions.role(index).step())
                    .max()
                    .orElse(-1);
            indices(row)
                    .filter(index -> index >= firstOwn && stepOf.computeIfAbsent(index, key -> step) != step)
                    .forEach(linking::set);
            rows.add(new Row(row, 1, constraint.upper(), step));
            rows.add(new Row(row, -1, -constraint.lower(), step));
        }
        rows.removeIf(row -> Double.isInfinite(row.limit));
        for (int k = 0; k < staged.steps(); k++) {
            int step = k;
            due.add(rows.stream()
                    .filter(row -> Math.max(0, row.step) == step
                            || (row.step < step && indices(row.expression).anyMatch(linking::get)))
                    .toList());
        }
    }

    private static IntStream indices(Linear row) {
        return IntStream.range(0, row.size()).map(row::index);
    }

    /** Returns the lower and the upper bound of each own variable in turn. */
    double[] bounds() {
        return additions.ownVariables().stream()
                .flatMapToDouble(own -> DoubleStream.of(own.lower(), own.upper()))
                .toArray();
    }

    /** Returns a number that is equal for bounds which leave the later steps the same choices. */
    int signature(double[] bounds) {
        int hash = 0;
        for (int index = linking.nextSetBit(0); index >= 0; index = linking.nextSetBit(index + 1)) {
            hash = 31 * hash + Double.hashCode(bounds[2 * (index - firstOwn)] + 3 * bounds[2 * (index - firstOwn) + 1]);
        }
        return hash;
    }

    /** Narrows the bounds by what the motion up to step k implies. Returns false if that shows it to break a constraint. */
    boolean propagate(int k, IntFunction<StepValues> motion, double[] bounds) {
        boolean narrowed = true;
        for (int pass = 0; pass < MOST_PASSES && narrowed; pass++) {
            narrowed = false;
            for (Row row : due.get(k)) {
                double room = row.limit - least(row, motion, bounds);
                if (room < -Program.TOLERANCE) {
                    return false;
                }
                narrowed |= narrow(row, Math.max(0, room), bounds);
            }
        }
        return true;
    }

    /** Returns the least that a row comes to: with the own variables and the position at their best, and the controls at their worst. */
    private double least(Row row, IntFunction<StepValues> motion, double[] bounds) {
        double sum = row.sign * row.expression.constant();
        for (int term = 0; term < row.expression.size(); term++) {
            int index = row.expression.index(term);
            double factor = row.sign * row.expression.coefficient(term);
            if (index >= firstOwn) {
                sum += factor * bounds[2 * (index - firstOwn) + (factor > 0 ? 0 : 1)];
            } else {
                Range range = range(index, motion);
                sum += factor * ((factor > 0) == additions.role(index).isControl() ? range.max() : range.min());
            }
        }
        return sum;
    }

    private boolean narrow(Row row, double room, double[] bounds) {
        boolean narrowed = false;
        for (int term = 0; term < row.expression.size(); term++) {
            int own = row.expression.index(term) - firstOwn;
            double factor = row.sign * row.expression.coefficient(term);
            double width = room / Math.abs(factor);
            if (own >= 0 && width < bounds[2 * own + 1] - bounds[2 * own] - Program.TOLERANCE) {
                width = additions.ownVariables().get(own).integer() ? Math.floor(width + Program.TOLERANCE) : width;
                bounds[2 * own + (factor > 0 ? 1 : 0)] =
                        factor > 0 ? bounds[2 * own] + width : bounds[2 * own + 1] - width;
                narrowed = true;
            }
        }
        return narrowed;
    }

    private Range range(int index, IntFunction<StepValues> motion) {
        Additions.Role role = additions.role(index);
        return (role.step() < 0 ? start : motion.apply(role.step())).of(role.slot(), shift);
    }

    /** Returns the rules that keep the constraints near a whole motion, if it keeps them. */
    Optional<Timetable> solve(IntFunction<StepValues> motion, Deadline deadline) {
        Program.Builder builder = Program.builder();
        Map<Integer, Variable> variables = new HashMap<>();
        for (Variable own : additions.ownVariables()) {
            String name = "own_" + own.index();
            variables.put(
                    own.index(),
                    own.integer()
                            ? builder.integer(name, own.lower(), own.upper())
                            : builder.continuous(name, own.lower(), own.upper()));
        }
        double[] values = new double[additions.size()];
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            Linear.Builder sum = Linear.builder().add(row.sign * row.expression.constant());
            for (int term = 0; term < row.expression.size(); term++) {
                int index = row.expression.index(term);
                double factor = row.sign * row.expression.coefficient(term);
                if (index < firstOwn && additions.role(index).isControl()) {
                    Range range = range(index, motion);
                    values[index] = (range.min() + range.max()) / 2;
                    sum.add(factor * (factor > 0 ? range.max() : range.min()));
                } else {
                    sum.add(
                            factor,
                            variables.computeIfAbsent(
                                    index,
                                    key -> builder.continuous(
                                            "state_" + key,
                                            range(key, motion).min(),
                                            range(key, motion).max())));
                }
            }
            builder.atMost("row_" + i, sum.build(), row.limit);
        }
        Solution solution = Solvers.named("wend")
                .solve(
                        builder.build(),
                        SolveOptions.DEFAULT.withDeadline(deadline).withNodeLimit(NODES));
        if (!solution.hasValues()) {
            return Optional.empty();
        }
        double[] found = solution.values();
        variables.forEach((index, variable) -> values[index] = found[variable.index()]);
        return Optional.of(additions.timetable(values));
    }
}
