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
import java.util.stream.IntStream;

/** A {@link StagedProgram} as a neutral {@link Program}, with the way between courses and values. */
public final class Encoding implements Structure {
    private final Frame frame;
    private final Program program;

    private Encoding(Frame frame) {
        this.frame = frame;
        program = frame.builder.build();
    }

    /** Writes the tight form over what the domains allow. Positions in it are the local ones plus {@code shift}. */
    public static Encoding tight(StagedProgram staged, List<Domain> domains, Point shift) {
        return new Encoding(TightForm.of(staged, domains, shift));
    }

    /** Writes a form in which every course of the program is a solution. */
    public static Encoding whole(StagedProgram staged, PlanOptions.Formulation formulation, Point shift) {
        if (formulation == PlanOptions.Formulation.BIG_M) {
            return new Encoding(BigMForm.of(staged, shift));
        }
        List<Domain> domains = IntStream.range(0, staged.branches().size())
                .mapToObj(branch -> Domain.of(staged, branch))
                .flatMap(Optional::stream)
                .toList();
        return tight(staged, domains, shift);
    }

    public StagedProgram staged() {
        return frame.staged;
    }

    public Program program() {
        return program;
    }

    public Point shift() {
        return frame.shift;
    }

    /** Returns x, y or the heading of state k, for axis 0, 1 or 2. */
    public Variable state(int k, int axis) {
        return frame.states[k][axis];
    }

    public Variable speed(int k) {
        return frame.speeds[k];
    }

    public Variable turnRate(int k) {
        return frame.turnRates[k];
    }

    /** Returns the binaries of step k by mode. */
    public Map<Integer, Variable> modes(int k) {
        return Collections.unmodifiableMap(frame.modes.get(k));
    }

    /** Returns the binaries by the number of their branch. */
    public Map<Integer, Variable> branches() {
        return Collections.unmodifiableMap(frame.branches);
    }

    /** Reads the course from feasible values of this program, or of one that adds to it. */
    public Assignment course(double[] values) {
        double dt = frame.staged.dt();
        List<Step> steps = new ArrayList<>();
        for (int k = 0; k < frame.speeds.length; k++) {
            steps.add(new Step(
                    chosen(frame.modes.get(k), values),
                    dt * values[speed(k).index()],
                    dt * values[turnRate(k).index()]));
        }
        return new Assignment(chosen(frame.branches, values), steps);
    }

    private static int chosen(Map<Integer, Variable> binaries, double[] values) {
        return Collections.max(
                        binaries.entrySet(),
                        Comparator.comparingDouble(
                                entry -> values[entry.getValue().index()]))
                .getKey();
    }

    /** Returns the values that stand for a course; empty if this program has no such values. */
    public Optional<double[]> values(Assignment course) {
        double[] values = new double[program.variables().size()];
        BiConsumer<String, Double> set =
                (name, value) -> program.variable(name).ifPresent(it -> values[it.index()] = value);
        List<Pose> states = frame.staged.states(course);
        set.accept("branch_" + course.branch(), 1.0);
        for (int k = 0; k < states.size(); k++) {
            for (int axis = 0; axis < 3; axis++) {
                values[state(k, axis).index()] = frame.low(PoseBox.at(states.get(k)), axis);
            }
        }
        for (int k = 0; k < course.steps().size(); k++) {
            Step step = course.steps().get(k);
            double speed = step.distance() / frame.staged.dt();
            values[speed(k).index()] = speed;
            values[turnRate(k).index()] = step.angle() / frame.staged.dt();
            set.accept(Frame.name("mode", k, step.mode()), 1.0);
            set.accept(Frame.name(speed >= 0 ? "forward" : "reverse", k, step.mode()), Math.abs(speed));
            set.accept("pace_" + k, Math.abs(speed));
        }
        return program.violations(values).isEmpty() ? Optional.of(values) : Optional.empty();
    }
}
