package dev.wend.solvers.internal.staged;

import dev.wend.formulation.Linear;
import dev.wend.formulation.internal.planning.BigMForm;
import dev.wend.formulation.internal.planning.CruiseProfile;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.ProgramSkeleton;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.formulation.internal.planning.StepLimits;
import dev.wend.formulation.internal.planning.TightForm;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Range;
import dev.wend.model.internal.math.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The time that the steps take, in seconds: T = Σ τₖ + ramps. A step of signed length s and angle Δθ needs τ ≥ |s| / V and, for
 * a robot whose turn rate is limited, τ ≥ |Δθ| / Ω. The constraints are Swingler's, written for steps of dt; a step that
 * uses less than its limits takes less than dt. Under an acceleration limit V is the branch's {@link CruiseProfile}, which also gives
 * the time lost to speeding up and braking.
 */
public final class LeastTime extends StagedFormulation {
    @Override
    public String describe(StagedProgram program) {
        return "the time in the piecewise linear model with " + program.steps() + " steps of up to "
                + Numbers.text(program.dt()) + " s and " + program.modes().count() + " modes";
    }

    @Override
    public String unit() {
        return "s";
    }

    @Override
    boolean isLinear() {
        return true;
    }

    @Override
    StepCost step(StagedProgram program, int branch, int k) {
        StepLimits limits = program.limits();
        double dt = program.dt();
        double slowest = 1 / program.branches().get(branch).cruise().speed(k);
        boolean turnRate = limits.curvature().isEmpty();
        return new StepCost(
                0,
                Math.max(slowest, perUnit(dt, limits.distance().max(), limits.distance())),
                Math.max(slowest, perUnit(dt, -limits.distance().min(), limits.distance())),
                turnRate ? perUnit(dt, limits.angle().max(), limits.angle()) : 0,
                turnRate ? perUnit(dt, -limits.angle().min(), limits.angle()) : 0,
                limits.coupled());
    }

    /** No step goes a way for which the limit is 0, so any price will do for that. */
    private static double perUnit(double dt, double limit, Range both) {
        return dt / (limit > 0 ? limit : both.magnitude());
    }

    @Override
    double constant(StagedProgram program, int branch) {
        return program.branches().get(branch).cruise().ramps();
    }

    @Override
    public Encoding encode(StagedProgram program, PlanOptions.Formulation form, Point shift) {
        if (form == PlanOptions.Formulation.TIGHT) {
            return tight(program, ModeDomain.all(program), shift);
        }
        ProgramSkeleton skeleton = BigMForm.of(program, shift);
        for (int k = 0; k < program.steps(); k++) {
            Linear time = addTime(skeleton, program, k);
            Linear speed = Linear.of(skeleton.speeds[k]);
            addDriving(skeleton, program, "time_forward_", k, time, speed, Linear.ZERO);
            addDriving(skeleton, program, "time_reverse_", k, time, Linear.ZERO, speed.times(-1));
        }
        return encoding(skeleton, program);
    }

    @Override
    Encoding tight(StagedProgram program, List<ModeDomain> domains, Point shift) {
        ProgramSkeleton written = TightForm.of(program, domains, shift, (skeleton, k, forward, reverse) -> {
            addPace(skeleton, program, k, forward, reverse);
            addDriving(skeleton, program, "time_driving_", k, addTime(skeleton, program, k), forward, reverse);
        });
        return encoding(written, program);
    }

    private Encoding encoding(ProgramSkeleton skeleton, StagedProgram program) {
        skeleton.branches.forEach(
                (branch, chosen) -> skeleton.builder.addCost(Linear.of(constant(program, branch), chosen)));
        return new Encoding(skeleton, (assignment, k) -> {
            Step step = assignment.steps().get(k);
            double time = step(program, assignment.branch(), k).of(step.distance(), step.angle());
            return Map.of("pace_" + k, pace(program, assignment, k), "tau_" + k, time);
        });
    }

    /** Adds τ of step k to the objective, with the time that turning and the wheels take. */
    private Linear addTime(ProgramSkeleton skeleton, StagedProgram program, int k) {
        double most = skeleton.branches.keySet().stream()
                .mapToDouble(branch -> longest(step(program, branch, k), program)
                        + program.limits()
                                .coupled()
                                .wheelSeconds(0, program.limits().angle().magnitude()))
                .reduce(program.dt(), Math::max);
        Linear time = Linear.of(skeleton.builder.continuous("tau_" + k, 0, most));
        skeleton.builder.addCost(time);
        StepCost cost = step(program, 0, k);
        if (cost.left() > 0) {
            skeleton.builder.atLeast(
                    "time_left_" + k, time.plus(-cost.left() * program.dt(), skeleton.turnRates[k]), 0);
            skeleton.builder.atLeast(
                    "time_right_" + k, time.plus(cost.right() * program.dt(), skeleton.turnRates[k]), 0);
        }
        for (int signs = 0; signs < 4 && cost.wheels().perMetre() > 0; signs++) {
            double along = ((signs & 1) == 0 ? 1 : -1) * cost.wheels().perMetre() * program.dt();
            double around = ((signs & 2) == 0 ? 1 : -1) * cost.wheels().perRadian() * program.dt();
            skeleton.builder.atLeast(
                    "time_wheel_" + k + "_" + signs,
                    time.plus(along, skeleton.speeds[k]).plus(around, skeleton.turnRates[k]),
                    0);
        }
        return time;
    }

    /** Charges driving at the highest speed of any branch, and at a lower one if a branch that has it is taken. */
    private void addDriving(
            ProgramSkeleton skeleton,
            StagedProgram program,
            String name,
            int k,
            Linear time,
            Linear forward,
            Linear reverse) {
        StepCost fastest = skeleton.branches.keySet().stream()
                .map(branch -> step(program, branch, k))
                .min(Comparator.comparingDouble(cost -> cost.forward() + cost.reverse()))
                .orElseThrow();
        Function<StepCost, Linear> spare = cost -> time.minus(forward.times(cost.forward() * program.dt()))
                .minus(reverse.times(cost.reverse() * program.dt()));
        skeleton.builder.atLeast(name + k, spare.apply(fastest), 0);
        skeleton.branches.forEach((branch, chosen) -> {
            StepCost own = step(program, branch, k);
            double big = longest(
                    new StepCost(
                            0,
                            own.forward() - fastest.forward(),
                            own.reverse() - fastest.reverse(),
                            0,
                            0,
                            StepCost.NO_WHEELS),
                    program);
            if (big > 0) {
                skeleton.builder.atLeast(
                        name + k + "_on_" + branch, spare.apply(own).plus(-big, chosen), -big);
            }
        });
    }

    private static double longest(StepCost cost, StagedProgram program) {
        Range distance = program.limits().distance();
        return Math.max(cost.of(distance.min(), 0), cost.of(distance.max(), 0));
    }
}
