package dev.wend.planners.internal.miqp.additions;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.refinement.internal.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a user has added to a planning program, and the rules by which refinement keeps it.
 *
 * <p>Binaries and the user's own variables keep their values. A constraint on several states or steps is split into one
 * rule for each, which share its slack, so that keeping all the rules keeps the constraint.
 */
public final class Additions {
    private final Encoding encoding;
    private final Program base;
    private final List<Constraint> constraints = new ArrayList<>();
    private final Program extended;
    private final boolean costs;

    /** Where each state, speed and turn rate belongs, by its variable's index. */
    private final @Nullable Role[] roles;

    /** The slots 0 to 2 are x, y and heading of state {@code k}; 3 and 4 the speed and turn rate of step k. */
    record Role(int k, int slot) {
        boolean isControl() {
            return slot >= 3;
        }

        /** Returns the step that decides the value: −1 for the start's. */
        int step() {
            return isControl() ? k : k - 1;
        }

        int part() {
            return 2 * k + (isControl() ? 1 : 0);
        }
    }

    /** Throws {@link IllegalArgumentException} unless {@code extended} adds to the program in a way that can be kept. */
    public Additions(Encoding encoding, Program extended) {
        this.encoding = encoding;
        this.extended = extended;
        base = encoding.program();
        roles = new Role[base.variables().size()];
        int rows = base.constraints().size();
        if (extended.constraints().size() < rows
                || extended.variables().size() < base.variables().size()
                || !extended.constraints().subList(0, rows).equals(base.constraints())) {
            throw new IllegalArgumentException(
                    "this is not the planning program; begin with program().toBuilder() and add to it");
        }
        int steps = encoding.staged().steps();
        for (int k = 0; k <= steps; k++) {
            for (int slot = 0; slot < (k < steps ? 5 : 3); slot++) {
                Variable variable =
                        slot < 3 ? encoding.state(k, slot) : slot == 3 ? encoding.speed(k) : encoding.turnRate(k);
                roles[variable.index()] = new Role(k, slot);
            }
        }
        constraints.addAll(
                extended.constraints().subList(rows, extended.constraints().size()));
        for (Variable original : base.variables()) {
            Variable now = extended.variables().get(original.index());
            if (!now.equals(original)) {
                constraints.add(
                        new Constraint("the bounds of " + now.name(), now.lower(), Linear.of(now), now.upper()));
            }
        }
        constraints.forEach(this::requireKeepable);
        costs = !extended.cost().equals(base.cost()) || !extended.squares().equals(base.squares());
    }

    private void requireKeepable(Constraint constraint) {
        Linear row = constraint.expression();
        for (int term = 0; term < row.size(); term++) {
            int index = row.index(term);
            if (index < base.variables().size() && !base.variables().get(index).integer() && roles[index] == null) {
                throw new IllegalArgumentException(constraint.name() + " uses "
                        + base.variables().get(index).name()
                        + ", which a trajectory does not have; use the step's speed and mode instead");
            }
        }
    }

    public boolean exist() {
        return costs || !constraints.isEmpty();
    }

    boolean haveCosts() {
        return costs;
    }

    /** Returns whether all are constraints on the states, the controls and the user's own variables, and none on a mode or a branch. */
    boolean concernOnlyTheMotion() {
        return !costs && used().allMatch(index -> index >= base.variables().size() || roles[index] != null);
    }

    Role role(int index) {
        return Objects.requireNonNull(roles[index]);
    }

    private IntStream used() {
        return constraints.stream()
                .map(Constraint::expression)
                .flatMapToInt(row -> IntStream.range(0, row.size()).map(row::index));
    }

    Encoding encoding() {
        return encoding;
    }

    List<Constraint> constraints() {
        return constraints;
    }

    List<Variable> ownVariables() {
        return extended.variables().subList(base.variables().size(), size());
    }

    /** Returns the number of variables, with the program's. */
    int size() {
        return extended.variables().size();
    }

    /** Returns the rules that keep every added constraint near a solution. */
    Timetable timetable(double[] values) {
        List<Timetable.PoseRule> poseRules = new ArrayList<>();
        List<Timetable.SpeedRule> speedRules = new ArrayList<>();
        BitSet used = new BitSet();
        used().forEach(used::set);
        for (Constraint constraint : constraints) {
            Linear row = constraint.expression();
            // For each part: the coefficients of the five slots, and then the part's value.
            Map<Integer, double[]> parts = new TreeMap<>();
            for (int term = 0; term < row.size(); term++) {

                Role role = row.index(term) < roles.length ? roles[row.index(term)] : null;
                if (role != null) {
                    double[] part = parts.computeIfAbsent(role.part(), key -> new double[6]);
                    double shift = role.slot == 0
                            ? encoding.shift().x()
                            : role.slot == 1 ? encoding.shift().y() : 0;
                    part[role.slot] = row.coefficient(term);
                    part[5] += row.coefficient(term) * (values[row.index(term)] - shift);
                }
            }
            for (int sign = -1; sign <= 1; sign += 2) {
                double slack =
                        sign > 0 ? constraint.upper() - row.value(values) : row.value(values) - constraint.lower();
                if (!Double.isFinite(slack)) {
                    continue;
                }
                for (Map.Entry<Integer, double[]> entry : parts.entrySet()) {
                    double[] part = entry.getValue();
                    double size = Arrays.stream(part, 0, 5).map(Math::abs).max().orElseThrow();
                    double scale = sign / size;
                    double limit = scale * part[5] + Math.max(0, slack) / parts.size() / size;
                    int k = entry.getKey() / 2;
                    if (entry.getKey() % 2 == 1) {
                        speedRules.add(new Timetable.SpeedRule(k, scale * part[3], scale * part[4], limit));
                    } else if (k > 0) {
                        poseRules.add(
                                new Timetable.PoseRule(k, scale * part[0], scale * part[1], scale * part[2], limit));
                    }
                }
            }
        }
        StagedProgram staged = encoding.staged();
        for (int k = 1; k < staged.steps(); k++) {
            if (encoding.modes(k).values().stream().anyMatch(mode -> used.get(mode.index()))) {
                int mode = encoding.decode(values).steps().get(k).mode();
                poseRules.add(new Timetable.PoseRule(k, 0, 0, 1, staged.modes().high(mode)));
                poseRules.add(
                        new Timetable.PoseRule(k, 0, 0, -1, -staged.modes().low(mode)));
            }
        }
        return new Timetable(staged.dt(), staged.steps(), poseRules, speedRules);
    }
}
