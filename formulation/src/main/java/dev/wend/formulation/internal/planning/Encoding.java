package dev.wend.formulation.internal.planning;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.Structure;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** A {@link StagedProgram} as a neutral {@link Program}, with the way between assignments and values. */
public final class Encoding implements Structure {
    private final ProgramSkeleton skeleton;
    private final Program program;
    private final BiFunction<Assignment, Integer, Map<String, Double>> costValues;

    /** {@code costValues} gives, by name, the values that step k leaves to the variables which the objective added. */
    public Encoding(ProgramSkeleton skeleton, BiFunction<Assignment, Integer, Map<String, Double>> costValues) {
        this.costValues = costValues;
        this.skeleton = skeleton;
        program = skeleton.builder.build();
    }

    /** Writes a form in which every assignment of the program is a solution. */
    public static Encoding whole(StagedProgram staged, PlanOptions.Formulation form, Point shift) {
        return staged.formulation().encode(staged, form, shift);
    }

    public StagedProgram staged() {
        return skeleton.staged;
    }

    public Program program() {
        return program;
    }

    public Point shift() {
        return skeleton.shift;
    }

    /** Returns x, y or the heading of state k, for axis 0, 1 or 2. */
    public Variable state(int k, int axis) {
        return skeleton.states[k][axis];
    }

    public Variable speed(int k) {
        return skeleton.speeds[k];
    }

    public Variable turnRate(int k) {
        return skeleton.turnRates[k];
    }

    /** Returns the binaries of step k by mode. */
    public Map<Integer, Variable> modes(int k) {
        return Collections.unmodifiableMap(skeleton.modes.get(k));
    }

    /** Returns the binaries by the number of their branch. */
    public Map<Integer, Variable> branches() {
        return Collections.unmodifiableMap(skeleton.branches);
    }

    /** Reads the assignment from feasible values of this program, or of one that adds to it. */
    public Assignment decode(double[] values) {
        double dt = skeleton.staged.dt();
        boolean holonomic = skeleton.staged.isHolonomic();
        List<Step> steps = new ArrayList<>();
        for (int k = 0; k < skeleton.speeds.length; k++) {
            steps.add(new Step(
                    holonomic ? 0 : chosen(skeleton.modes.get(k), values),
                    dt * values[speed(k).index()],
                    dt * values[turnRate(k).index()],
                    holonomic ? dt * values[skeleton.sideways[k].index()] : 0));
        }
        return new Assignment(chosen(skeleton.branches, values), steps);
    }

    private static int chosen(Map<Integer, Variable> binaries, double[] values) {
        return Collections.max(
                        binaries.entrySet(),
                        Comparator.comparingDouble(
                                entry -> values[entry.getValue().index()]))
                .getKey();
    }

    /** Returns the values that stand for an assignment; empty if this program has no such values. */
    public Optional<double[]> values(Assignment assignment) {
        double[] values = new double[program.variables().size()];
        BiConsumer<String, Double> set =
                (name, value) -> program.variable(name).ifPresent(it -> values[it.index()] = value);
        List<Pose> states = skeleton.staged.states(assignment);
        set.accept("branch_" + assignment.branch(), 1.0);
        for (int k = 0; k < states.size(); k++) {
            for (int axis = 0; axis < 3; axis++) {
                values[state(k, axis).index()] = skeleton.low(PoseBox.at(states.get(k)), axis);
            }
        }
        for (int k = 0; k < assignment.steps().size(); k++) {
            Step step = assignment.steps().get(k);
            double speed = step.distance() / skeleton.staged.dt();
            values[speed(k).index()] = speed;
            values[turnRate(k).index()] = step.angle() / skeleton.staged.dt();
            set.accept("vy_" + k, step.sideways() / skeleton.staged.dt());
            set.accept(ProgramSkeleton.name("mode", k, step.mode()), 1.0);
            set.accept(ProgramSkeleton.name(speed >= 0 ? "forward" : "reverse", k, step.mode()), Math.abs(speed));
            costValues.apply(assignment, k).forEach(set);
        }
        return program.violations(values).isEmpty() ? Optional.of(values) : Optional.empty();
    }
}
