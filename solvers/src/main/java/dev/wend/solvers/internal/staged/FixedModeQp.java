package dev.wend.solvers.internal.staged;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.formulation.internal.planning.StepLimits;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.solvers.internal.qp.StageQp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The convex program that is left when the branch and all modes are chosen: the kinematics are
 * now linear. For one thread at a time.
 */
public final class FixedModeQp {
    private static final double TRACKING_STEP_COST = 5e-4; // Only breaks ties between equally near states.
    private static final double NEGLIGIBLE = 1e-4; // A cost that is far below that of any broken row.
    private static final int HEADING = 2;
    private static final double WEIGHT = 2e3; // Per unit of a broken row: above the usual multipliers.

    private final StagedProgram program;
    private final StageQp qp;

    /** The states that remember the last step's distance and angle, or −1 if their change has no limit. */
    private final int lastDistance;

    private final int lastAngle;
    private final int distance;
    private final int angle;
    private final StagedFormulation formulation;

    /** The control that is a step's time, or −1 if the cost is squares. */
    private final int time;

    /** What the cost is multiplied by, so that time has about the size of squares. */
    private final double unit;

    private final double weight;
    private boolean converged;

    public FixedModeQp(StagedProgram program) {
        this.program = program;
        int states = 3;
        lastDistance = Double.isFinite(program.limits().distanceChange()) ? states++ : -1;
        lastAngle = Double.isFinite(program.limits().angleChange()) ? states++ : -1;
        distance = states;
        angle = states + 1;
        weight = WEIGHT * Math.max(1, program.limits().distance().magnitude());
        formulation = StagedFormulation.of(program);
        time = formulation.isLinear() ? states + 2 : -1;
        unit = time < 0 ? 1 : Math.max(Math.pow(program.limits().distance().magnitude(), 2), 0.1) / program.dt();
        qp = new StageQp(program.steps(), states, time < 0 ? 2 : 3, states);
        for (int k = 0; k < program.steps(); k++) {
            for (int axis = 0; axis < 3; axis++) {
                qp.setDynamics(k, axis, axis, 1);
            }
            qp.setDynamics(k, HEADING, angle, 1);
            if (lastDistance >= 0) {
                qp.setDynamics(k, lastDistance, distance, 1);
            }
            if (lastAngle >= 0) {
                qp.setDynamics(k, lastAngle, angle, 1);
            }
        }
    }

    /** Returns the cheapest assignment with these modes, or the one that breaks the constraints least. */
    Assignment cheapest(int branch, int[] modes) {
        build(branch, modes, 1);
        return solve(branch, modes, true);
    }

    /** Returns the cheapest assignment with these modes if it is easily found. That is far quicker when there is none. */
    Optional<Assignment> attempt(int branch, int[] modes) {
        build(branch, modes, 1);
        return Optional.of(solve(branch, modes, false)).filter(program::admits);
    }

    /**
     * Returns the assignment with these modes whose states lie nearest to the given ones, or the one that breaks the
     * constraints least. A radian counts as {@code lever} metres.
     */
    public Assignment nearest(int branch, int[] modes, List<Pose> states, double lever) {
        build(branch, modes, TRACKING_STEP_COST);
        PoseBox start = PoseBox.at(program.start());
        for (int k = 1; k <= modes.length; k++) {
            PoseBox wanted = PoseBox.at(states.get(k));
            for (int axis = 0; axis < 3; axis++) {
                double stiffness = axis == HEADING ? lever * lever : 1;
                qp.addSquare(k, axis, stiffness);
                qp.addLinear(k, axis, stiffness * (start.min(axis) - wanted.min(axis)));
            }
        }
        return solve(branch, modes, true);
    }

    /** Returns the last solve's multipliers of the position equations, as {@link StepPrices} takes them. */
    double[] multipliers() {
        double[] multipliers = new double[2 * program.steps()];
        Arrays.setAll(multipliers, i -> -qp.costate(i / 2, i % 2) / unit);
        return multipliers;
    }

    /** Returns a cost that no feasible assignment with the modes of this answer of {@link #cheapest} falls below. */
    double floor(Assignment last) {
        return converged
                ? program.cost(last) + (qp.penalty() * (1 - 10 * StageQp.PENALTY_ACCURACY) - 1e-7) / unit
                : Double.NEGATIVE_INFINITY;
    }

    /** Returns whether it is proved that no assignment has these modes. */
    boolean isImpossible(int branch, int[] modes) {
        // With next to no cost on the steps, only a broken constraint can make the optimum this dear.
        build(branch, modes, NEGLIGIBLE / (2 * unit * formulation.ceiling(program)));
        solve(branch, modes, true);
        return converged && qp.penalty() > NEGLIGIBLE;
    }

    private Assignment solve(int branch, int[] modes, boolean patient) {
        double typical = Math.pow(program.limits().distance().magnitude(), 2);
        double scale = Math.max(0.3 * typical, 0.03);
        converged = patient ? qp.solve(scale, 1e-8) : qp.solveIfEasy(scale, 1e-8);
        List<Step> steps = new ArrayList<>();
        for (int k = 0; k < modes.length; k++) {
            steps.add(new Step(modes[k], qp.value(k, distance), qp.value(k, angle)));
        }
        return new Assignment(branch, steps);
    }

    private void addCost(int k, StepCost cost, double share) {
        if (time < 0) {
            qp.addSquare(k, distance, 2 * share * cost.squares());
            qp.addSquare(k, angle, 2 * share * cost.squares());
            return;
        }
        qp.addLinear(k, time, share * unit);
        qp.setStart(k, time, program.dt());
        double dear = 2 * unit;
        qp.addRow(k, distance, cost.forward(), time, -1, 0, dear);
        qp.addRow(k, distance, -cost.reverse(), time, -1, 0, dear);
        if (cost.left() > 0) {
            qp.addRow(k, angle, cost.left(), time, -1, 0, dear);
            qp.addRow(k, angle, -cost.right(), time, -1, 0, dear);
        }
        for (int signs = 0; signs < 4 && cost.wheels().perMetre() > 0; signs++) {
            double[] row = new double[time + 1];
            row[distance] = ((signs & 1) == 0 ? 1 : -1) * cost.wheels().perMetre();
            row[angle] = ((signs & 2) == 0 ? 1 : -1) * cost.wheels().perRadian();
            row[time] = -1;
            qp.addRow(k, row, 1, 0, dear);
        }
    }

    /** Writes the program with a share of its cost. */
    private void build(int branch, int[] modes, double share) {
        StepLimits limits = program.limits();
        PoseBox start = PoseBox.at(program.start());
        qp.clear();
        for (int k = 0; k < modes.length; k++) {
            double direction = program.modes().direction(modes[k]);
            qp.setDynamics(k, 0, distance, Math.cos(direction));
            qp.setDynamics(k, 1, distance, Math.sin(direction));
            addCost(k, formulation.step(program, branch, k), share);
            int gear = program.branches().get(branch).gears().get(k);
            Range lengths = limits.distanceIn(gear);
            qp.setStart(k, distance, (lengths.min() + lengths.max()) / 2);
            qp.addBounds(k, distance, lengths.min(), lengths.max(), weight);
            if (limits.curvature().isPresent()) {
                Range curvature = limits.curvature().get();
                qp.addRow(k, distance, -gear * curvature.max(), angle, gear, 0, weight);
                qp.addRow(k, distance, gear * curvature.min(), angle, -gear, 0, weight);
            } else {
                qp.addBounds(k, angle, limits.angle().min(), limits.angle().max(), weight);
            }
            addChange(k, lastDistance, distance, Step::distance, limits.distanceChange());
            addChange(k, lastAngle, angle, Step::angle, limits.angleChange());
            PoseBox cell = program.state(branch, k + 1);
            if (k + 1 < modes.length) {
                cell = cell.intersection(cell.withHeadings(
                        program.modes().low(modes[k + 1]), program.modes().high(modes[k + 1])));
            }
            for (int axis = 0; axis < 3; axis++) {
                qp.setStart(k + 1, axis, cell.middle(axis) - start.min(axis));
                qp.addBounds(k + 1, axis, cell.min(axis) - start.min(axis), cell.max(axis) - start.min(axis), weight);
            }
        }
    }

    private void addChange(int k, int last, int amount, ToDoubleFunction<Step> of, double most) {
        if (last < 0) {
            return;
        }
        double known = k == 0 ? of.applyAsDouble(program.before()) : 0;
        qp.addRow(k, last, -1, amount, 1, most + known, weight);
        qp.addRow(k, last, 1, amount, -1, most - known, weight);
        if (k == program.steps() - 1) {
            double after = of.applyAsDouble(program.after());
            qp.addBounds(k, amount, after - most, after + most, weight);
        }
    }
}
