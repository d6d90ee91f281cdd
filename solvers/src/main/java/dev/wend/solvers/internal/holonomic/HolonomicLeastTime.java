package dev.wend.solvers.internal.holonomic;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.HolonomicForm;
import dev.wend.formulation.internal.planning.ProgramSkeleton;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The time that a holonomic robot's steps take, in seconds: T = Σ τₖ + ramps, with τ ≥ s / V and τ ≥ |Δθ| / Ω. The length s of a
 * step is the largest of its parts along evenly spaced directions, which keeps the program linear.
 */
public final class HolonomicLeastTime extends HolonomicObjective {
    /** With so many directions, a length is at most 0.9% too short. */
    private static final List<Vector2> DIRECTIONS = IntStream.range(0, 24)
            .mapToObj(i -> Vector2.polar(1, Angles.FULL_TURN * i / 24))
            .toList();

    @Override
    public String describe(StagedProgram program) {
        return "the time in the linear model of an omni robot with " + program.steps() + " steps of up to "
                + Numbers.text(program.dt()) + " s";
    }

    @Override
    public String unit() {
        return "s";
    }

    @Override
    public double cost(StagedProgram program, Assignment assignment) {
        return program.branches().get(assignment.branch()).cruise().ramps()
                + IntStream.range(0, program.steps())
                        .mapToDouble(k -> time(program, assignment, k))
                        .sum();
    }

    private static double time(StagedProgram program, Assignment assignment, int k) {
        Step step = assignment.steps().get(k);
        return Math.max(
                length(step) * perMetre(program, assignment.branch(), k),
                step.angle() * perRadian(program, Math.signum(step.angle())));
    }

    private static double length(Step step) {
        return DIRECTIONS.stream()
                .mapToDouble(along -> along.x() * step.distance() + along.y() * step.sideways())
                .max()
                .orElseThrow();
    }

    private static double perMetre(StagedProgram program, int branch, int k) {
        return Math.max(
                program.dt() / program.limits().distance().max(),
                1 / program.branches().get(branch).cruise().speed(k));
    }

    /** Returns the seconds of a radian to one side, with that side's sign; 0 if no step can turn that way. */
    private static double perRadian(StagedProgram program, double side) {
        double most = side > 0
                ? program.limits().angle().max()
                : program.limits().angle().min();
        return most == 0 ? 0 : program.dt() / most;
    }

    @Override
    public Encoding encode(StagedProgram program, PlanOptions.Formulation form, Point shift) {
        ProgramSkeleton skeleton = HolonomicForm.of(program, shift);
        skeleton.branches.forEach((branch, chosen) -> skeleton.builder.addCost(
                Linear.of(program.branches().get(branch).cruise().ramps(), chosen)));
        for (int k = 0; k < program.steps(); k++) {
            addStep(skeleton, program, k);
        }
        return new Encoding(
                skeleton,
                (assignment, k) -> Map.of(
                        "length_" + k, length(assignment.steps().get(k)), "tau_" + k, time(program, assignment, k)));
    }

    private static void addStep(ProgramSkeleton skeleton, StagedProgram program, int k) {
        Program.Builder builder = skeleton.builder;
        double dt = program.dt();
        double longest = Math.sqrt(2) * program.limits().distance().max();
        DoubleSummaryStatistics paces = skeleton.branches.keySet().stream()
                .mapToDouble(branch -> perMetre(program, branch, k))
                .summaryStatistics();
        Variable length = builder.continuous("length_" + k, 0, longest);
        Linear time = Linear.of(builder.continuous("tau_" + k, 0, longest * paces.getMax()));
        builder.addCost(time);
        for (int i = 0; i < DIRECTIONS.size(); i++) {
            Linear along = Linear.of(dt * DIRECTIONS.get(i).x(), skeleton.speeds[k])
                    .plus(dt * DIRECTIONS.get(i).y(), skeleton.sideways[k]);
            builder.atMost("length_" + k + "_" + i, along.minus(length), 0);
        }
        builder.atLeast("time_left_" + k, time.plus(-dt * perRadian(program, 1), skeleton.turnRates[k]), 0);
        builder.atLeast("time_right_" + k, time.plus(-dt * perRadian(program, -1), skeleton.turnRates[k]), 0);
        builder.atLeast("time_driving_" + k, time.plus(-paces.getMin(), length), 0);
        skeleton.branches.forEach((branch, chosen) -> {
            double own = perMetre(program, branch, k);
            double big = (own - paces.getMin()) * longest;
            if (big > 0) {
                builder.atLeast(
                        "time_driving_" + k + "_on_" + branch,
                        time.plus(-own, length).plus(-big, chosen),
                        -big);
            }
        });
    }
}
