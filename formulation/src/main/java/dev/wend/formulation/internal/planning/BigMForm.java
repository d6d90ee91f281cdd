package dev.wend.formulation.internal.planning;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Variable;
import dev.wend.model.Point;
import dev.wend.model.Range;
import java.util.stream.IntStream;

/**
 * The constraints as Swingler (2012) prints them: a binary b for every mode at every step switches its kinematics on by
 * f(x) ≤ M (1 − b), and likewise for each branch's cells. Each M is the least that the variables' bounds allow.
 */
public final class BigMForm {
    private BigMForm() {}

    /** Writes the constraints, and no objective. */
    public static ProgramSkeleton of(StagedProgram staged, Point shift) {
        PoseBox extent = staged.branches().stream()
                .flatMap(branch -> branch.regions().stream())
                .reduce(PoseBox.at(staged.start()), PoseBox::union);
        ProgramSkeleton skeleton = new ProgramSkeleton(
                staged,
                shift,
                IntStream.range(0, staged.branches().size()).boxed().toList(),
                k -> extent);
        for (int k = 0; k < staged.steps(); k++) {
            addModes(skeleton, k, extent);

            int step = k;
            skeleton.branches.forEach((branch, chosen) -> addBranch(skeleton, step, branch, chosen, extent));
        }
        return skeleton;
    }

    private static void addModes(ProgramSkeleton skeleton, int k, PoseBox extent) {
        Modes modes = skeleton.staged.modes();
        double dt = skeleton.staged.dt();
        double stride = 2 * skeleton.staged.limits().distance().magnitude();
        for (int mode = modes.firstAt(extent.minHeading()); mode <= modes.lastAt(extent.maxHeading()); mode++) {
            Variable chosen = skeleton.addMode(k, mode);
            Linear missX = skeleton.change(k, 0).plus(-dt * Math.cos(modes.direction(mode)), skeleton.speeds[k]);
            Linear missY = skeleton.change(k, 1).plus(-dt * Math.sin(modes.direction(mode)), skeleton.speeds[k]);
            when(skeleton, ProgramSkeleton.name("move_x", k, mode), chosen, missX, 0, 0, Range.symmetric(stride));
            when(skeleton, ProgramSkeleton.name("move_y", k, mode), chosen, missY, 0, 0, Range.symmetric(stride));
            Range headings = new Range(extent.minHeading(), extent.maxHeading());
            when(
                    skeleton,
                    ProgramSkeleton.name("in_mode", k, mode),
                    chosen,
                    Linear.of(skeleton.states[k][2]),
                    modes.low(mode),
                    modes.high(mode),
                    headings);
        }
        skeleton.builder.equal("one_mode_" + k, Linear.sum(skeleton.modes.get(k).values()), 1);
    }

    private static void addBranch(ProgramSkeleton skeleton, int k, int branch, Variable chosen, PoseBox extent) {
        StagedProgram staged = skeleton.staged;
        for (int state = k == 0 ? 0 : k + 1; state <= k + 1; state++) {
            PoseBox cell = staged.state(branch, state);
            for (int axis = 0; axis < 3; axis++) {
                when(
                        skeleton,
                        "cell_" + branch + "_" + ProgramSkeleton.name(axis, state),
                        chosen,
                        Linear.of(skeleton.states[state][axis]),
                        skeleton.low(cell, axis),
                        skeleton.high(cell, axis),
                        new Range(skeleton.low(extent, axis), skeleton.high(extent, axis)));
            }
        }
        staged.limits().curvature().ifPresent(curvature -> {
            int gear = staged.branches().get(branch).gears().get(k);
            double speed = staged.limits().distance().magnitude() / staged.dt();
            Range any = Range.symmetric(speed * (1 + 2 * curvature.magnitude()));
            Linear pace = Linear.of(gear, skeleton.speeds[k]);
            Linear turn = Linear.of(gear, skeleton.turnRates[k]);
            String suffix = "_" + branch + "_" + k;
            when(skeleton, "gear" + suffix, chosen, pace, 0, any.max(), any);
            when(skeleton, "left" + suffix, chosen, turn.minus(pace.times(curvature.max())), any.min(), 0, any);
            when(skeleton, "right" + suffix, chosen, turn.minus(pace.times(curvature.min())), 0, any.max(), any);
        });
    }

    /** Keeps an expression from low to high when a binary is 1, and within {@code otherwise} when it is 0. */
    private static void when(
            ProgramSkeleton skeleton,
            String name,
            Variable chosen,
            Linear expression,
            double low,
            double high,
            Range otherwise) {
        if (low > otherwise.min()) {
            skeleton.builder.atLeast(name + "_low", expression.plus(otherwise.min() - low, chosen), otherwise.min());
        }
        if (high < otherwise.max()) {
            skeleton.builder.atMost(name + "_high", expression.plus(otherwise.max() - high, chosen), otherwise.max());
        }
    }
}
