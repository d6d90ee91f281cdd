package dev.wend.planners.internal.miqp.program;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.refinement.internal.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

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
    private final boolean any;

    /** Where each state, speed and turn rate belongs, by its variable's index. */
    private final Map<Integer, Role> roles = new HashMap<>();

    /** The slots 0 to 2 are x, y and heading of state {@code k}; 3 and 4 the speed and turn rate of step k. */
    private record Role(int k, int slot) {
        int part() {
            return 2 * k + (slot < 3 ? 0 : 1);
        }
    }

    /** Throws {@link IllegalArgumentException} unless {@code extended} adds to the program in a way that can be kept. */
    public Additions(Encoding encoding, Program extended) {
        this.encoding = encoding;
        base = encoding.program();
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
                roles.put(variable.index(), new Role(k, slot));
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
        any = !constraints.isEmpty()
                || !extended.cost().equals(base.cost())
                || !extended.squares().equals(base.squares());
    }

    private void requireKeepable(Constraint constraint) {
        Linear row = constraint.expression();
        for (int term = 0; term < row.size(); term++) {
            int index = row.index(term);
            if (index < base.variables().size()
                    && !base.variables().get(index).integer()
                    && !roles.containsKey(index)) {
                throw new IllegalArgumentException(constraint.name() + " uses "
                        + base.variables().get(index).name()
                        + ", which a trajectory does not have; use the step's speed and mode instead");
            }
        }
    }

    public boolean exist() {
        return any;
    }

    /** Returns a solution's states in time, with the rules that keep every added constraint. */
    public Timetable schedule(Assignment assignment, double[] values) {
        List<Timetable.PoseRule> poseRules = new ArrayList<>();
        List<Timetable.SpeedRule> speedRules = new ArrayList<>();
        BitSet used = new BitSet();
        for (Constraint constraint : constraints) {
            Linear row = constraint.expression();
            // For each part: the coefficients of the five slots, and then the part's value.
            Map<Integer, double[]> parts = new TreeMap<>();
            for (int term = 0; term < row.size(); term++) {
                used.set(row.index(term));
                Role role = roles.get(row.index(term));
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
                        poseRules.add(new Timetable.PoseRule(
                                k - 1, scale * part[0], scale * part[1], scale * part[2], limit));
                    }
                }
            }
        }
        StagedProgram staged = encoding.staged();
        for (int k = 1; k < staged.steps(); k++) {
            if (encoding.modes(k).values().stream().anyMatch(mode -> used.get(mode.index()))) {
                int mode = assignment.steps().get(k).mode();
                poseRules.add(
                        new Timetable.PoseRule(k - 1, 0, 0, 1, staged.modes().high(mode)));
                poseRules.add(
                        new Timetable.PoseRule(k - 1, 0, 0, -1, -staged.modes().low(mode)));
            }
        }
        return new Timetable(staged.dt(), staged.states(assignment), poseRules, speedRules);
    }
}
