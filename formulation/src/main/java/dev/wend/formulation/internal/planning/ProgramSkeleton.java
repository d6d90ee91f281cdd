package dev.wend.formulation.internal.planning;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * What all forms of the program share: states, controls, branch binaries, the heading equation and the limits on
 * acceleration. Positions are the local ones plus {@code shift}.
 */
public final class ProgramSkeleton {
    private static final List<String> AXES = List.of("x", "y", "theta");

    final StagedProgram staged;
    final Point shift;
    public final Program.Builder builder = Program.builder();

    /** By state and axis. */
    public final Variable[][] states;

    public final Variable[] speeds;
    public final Variable[] turnRates;

    /** Only a holonomic robot has these. They are along y, and its {@code speeds} along x. */
    public final Variable[] sideways;

    public final Map<Integer, Variable> branches = new TreeMap<>();
    final List<Map<Integer, Variable>> modes = new ArrayList<>();

    /** Gives each state the box that holds it on any of the branches. */
    ProgramSkeleton(StagedProgram staged, Point shift, List<Integer> kept, IntFunction<PoseBox> extent) {
        this.staged = staged;
        this.shift = shift;
        int steps = staged.steps();
        double dt = staged.dt();
        StepLimits limits = staged.limits();
        states = new Variable[steps + 1][3];
        speeds = new Variable[steps];
        turnRates = new Variable[steps];
        sideways = new Variable[staged.isHolonomic() ? steps : 0];
        for (int k = 0; k <= steps; k++) {
            PoseBox box = k == 0 ? PoseBox.at(staged.start()) : extent.apply(k);
            for (int axis = 0; axis < 3; axis++) {
                states[k][axis] = builder.continuous(name(axis, k), low(box, axis), high(box, axis));
            }
            if (k < steps) {
                double least = limits.distance().min() / dt;
                double most = limits.distance().max() / dt;
                speeds[k] = builder.continuous((staged.isHolonomic() ? "vx_" : "v_") + k, least, most);
                if (staged.isHolonomic()) {
                    sideways[k] = builder.continuous("vy_" + k, least, most);
                }
                turnRates[k] = builder.continuous(
                        "omega_" + k, limits.angle().min() / dt, limits.angle().max() / dt);
                modes.add(new TreeMap<>());
            }
        }
        kept.forEach(branch -> branches.put(branch, builder.binary("branch_" + branch)));
        builder.equal("one_branch", Linear.sum(branches.values()), 1);
        for (int k = 0; k < steps; k++) {
            builder.equal("turn_" + k, change(k, 2).plus(-dt, turnRates[k]), 0);
        }
        limitChange("acceleration_", speeds, Step::distance, limits.distanceChange());
        if (staged.isHolonomic()) {
            limitChange("sideways_acceleration_", sideways, Step::sideways, limits.distanceChange());
        }
        limitChange("turn_acceleration_", turnRates, Step::angle, limits.angleChange());
    }

    static String name(int axis, int k) {
        return AXES.get(axis) + "_" + k;
    }

    /** Names a thing of a step and a mode; "n" stands for a minus sign, which LP files do not allow in names. */
    static String name(String what, int k, int mode) {
        return what + "_" + k + "_" + (mode < 0 ? "n" : "") + Math.abs(mode);
    }

    double low(PoseBox box, int axis) {
        return box.min(axis) + offset(axis);
    }

    double high(PoseBox box, int axis) {
        return box.max(axis) + offset(axis);
    }

    private double offset(int axis) {
        return axis == 0 ? shift.x() : axis == 1 ? shift.y() : 0;
    }

    /** Returns how much step k changes a state. */
    public Linear change(int k, int axis) {
        return Linear.of(states[k + 1][axis]).minus(states[k][axis]);
    }

    /** Keeps state k in the chosen branch's cell, unless there is only one branch, whose cell is the variables' bounds. */
    void addCell(int k, IntFunction<PoseBox> cell) {
        for (int i = 0; i < 3 && branches.size() > 1; i++) {
            int axis = i;
            Linear state = Linear.of(states[k][axis]);
            builder.atLeast(
                    "cell_low_" + name(axis, k), state.minus(chosen(branch -> low(cell.apply(branch), axis))), 0);
            builder.atMost(
                    "cell_high_" + name(axis, k), state.minus(chosen(branch -> high(cell.apply(branch), axis))), 0);
        }
    }

    /** Returns the chosen branch's value of something. */
    private Linear chosen(IntToDoubleFunction value) {
        Linear.Builder sum = Linear.builder();
        branches.forEach((branch, binary) -> sum.add(value.applyAsDouble(branch), binary));
        return sum.build();
    }

    /** Adds the squares of the changes of all the states to the objective. */
    public ProgramSkeleton withSquaredSteps() {
        for (int k = 0; k < staged.steps(); k++) {
            for (int axis = 0; axis < 3; axis++) {
                builder.addSquare(1, change(k, axis));
            }
        }
        return this;
    }

    Variable addMode(int k, int mode) {
        Variable chosen = builder.binary(name("mode", k, mode));
        modes.get(k).put(mode, chosen);
        return chosen;
    }

    private void limitChange(String name, Variable[] rates, ToDoubleFunction<Step> amount, double most) {
        double before = amount.applyAsDouble(staged.before());
        double after = amount.applyAsDouble(staged.after());
        double dt = staged.dt();
        for (int k = 0; k <= rates.length && Double.isFinite(most); k++) {
            Linear next = k < rates.length ? Linear.of(rates[k]) : Linear.ZERO.plus(after / dt);
            Linear last = k > 0 ? Linear.of(rates[k - 1]) : Linear.ZERO.plus(before / dt);
            builder.between(name + k, -most / dt, next.minus(last), most / dt);
        }
    }
}
