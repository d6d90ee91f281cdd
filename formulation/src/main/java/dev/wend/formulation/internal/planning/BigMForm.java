package dev.wend.formulation.internal.planning;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Variable;
import dev.wend.model.Point;
import dev.wend.model.Range;
import java.util.stream.IntStream;

/**
 * The program as the thesis prints it: a binary for every mode at every step, each switching its kinematics on through
 * a big M, and the same for each branch's cells. Each M is the least that the variables' bounds allow.
 */
final class BigMForm {
    private BigMForm() {}

    static Frame of(StagedProgram staged, Point shift) {
        PoseBox extent = staged.branches().stream()
                .flatMap(branch -> branch.regions().stream())
                .reduce(PoseBox.at(staged.start()), PoseBox::union);
        Frame frame = new Frame(
                staged,
                shift,
                IntStream.range(0, staged.branches().size()).boxed().toList(),
                k -> extent);
        for (int k = 0; k < staged.steps(); k++) {
            addModes(frame, k, extent);
            for (int axis = 0; axis < 3; axis++) {
                frame.builder.addSquare(1, frame.change(k, axis));
            }
            int step = k;
            frame.branches.forEach((branch, chosen) -> addBranch(frame, step, branch, chosen, extent));
        }
        return frame;
    }

    private static void addModes(Frame frame, int k, PoseBox extent) {
        Modes modes = frame.staged.modes();
        double dt = frame.staged.dt();
        double stride = 2 * frame.staged.limits().distance().magnitude();
        for (int mode = modes.firstAt(extent.minHeading()); mode <= modes.lastAt(extent.maxHeading()); mode++) {
            Variable chosen = frame.addMode(k, mode);
            Linear missX = frame.change(k, 0).plus(-dt * Math.cos(modes.direction(mode)), frame.speeds[k]);
            Linear missY = frame.change(k, 1).plus(-dt * Math.sin(modes.direction(mode)), frame.speeds[k]);
            when(frame, Frame.name("move_x", k, mode), chosen, missX, 0, 0, Range.symmetric(stride));
            when(frame, Frame.name("move_y", k, mode), chosen, missY, 0, 0, Range.symmetric(stride));
            Range headings = new Range(extent.minHeading(), extent.maxHeading());
            when(
                    frame,
                    Frame.name("in_mode", k, mode),
                    chosen,
                    Linear.of(frame.states[k][2]),
                    modes.low(mode),
                    modes.high(mode),
                    headings);
        }
        frame.builder.equal("one_mode_" + k, Linear.sum(frame.modes.get(k).values()), 1);
    }

    private static void addBranch(Frame frame, int k, int branch, Variable chosen, PoseBox extent) {
        StagedProgram staged = frame.staged;
        for (int state = k == 0 ? 0 : k + 1; state <= k + 1; state++) {
            PoseBox cell = staged.state(branch, state);
            for (int axis = 0; axis < 3; axis++) {
                when(
                        frame,
                        "cell_" + branch + "_" + Frame.name(axis, state),
                        chosen,
                        Linear.of(frame.states[state][axis]),
                        frame.low(cell, axis),
                        frame.high(cell, axis),
                        new Range(frame.low(extent, axis), frame.high(extent, axis)));
            }
        }
        staged.limits().curvature().ifPresent(curvature -> {
            int gear = staged.branches().get(branch).gears().get(k);
            double speed = staged.limits().distance().magnitude() / staged.dt();
            Range any = Range.symmetric(speed * (1 + 2 * curvature.magnitude()));
            Linear pace = Linear.of(gear, frame.speeds[k]);
            Linear turn = Linear.of(gear, frame.turnRates[k]);
            String suffix = "_" + branch + "_" + k;
            when(frame, "gear" + suffix, chosen, pace, 0, any.max(), any);
            when(frame, "left" + suffix, chosen, turn.minus(pace.times(curvature.max())), any.min(), 0, any);
            when(frame, "right" + suffix, chosen, turn.minus(pace.times(curvature.min())), 0, any.max(), any);
        });
    }

    /** Keeps an expression from low to high when a binary is 1, and within {@code otherwise} when it is 0. */
    private static void when(
            Frame frame, String name, Variable chosen, Linear expression, double low, double high, Range otherwise) {
        if (low > otherwise.min()) {
            frame.builder.atLeast(name + "_low", expression.plus(otherwise.min() - low, chosen), otherwise.min());
        }
        if (high < otherwise.max()) {
            frame.builder.atMost(name + "_high", expression.plus(otherwise.max() - high, chosen), otherwise.max());
        }
    }
}
