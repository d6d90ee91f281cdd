package dev.wend.planners.internal.miqp.program;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Modes;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.staged.FixedModeQp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Projects steps laid along a guide onto the discrete model: a beam search over modes, then a convex program. */
final class ModeProjection {
    private static final double MODE_REACH = 0.8; // Of a width: takes in the neighbouring modes, no more.
    private static final double HEADING_WEIGHT = 0.5; // Position matters more, as it decides the cell.
    private static final int END_WEIGHT = 10; // The goal must be met; the other knots only guide.
    private static final double SAME_POSE = 0.01; // Of the lever: nearer states are one choice.
    private static final int BEAM = 16; // States kept a step: more find more assignments, more slowly.
    private static final int SOLVES = 3; // Each costs a QP, and the later ones seldom differ.

    private final StagedProgram program;
    private final StepAllotment.Steps laid;
    private final double lever;

    /** The state before a step, with that step's mode, and the step that led here. */
    private record State(
            Pose pose,
            int mode,
            double error,
            Step taken,
            @Nullable State before) {}

    /** The program has one branch, which leaves every step all the room there is. */
    ModeProjection(StagedProgram program, StepAllotment.Steps laid, double lever) {
        this.program = program;
        this.laid = laid;
        this.lever = lever;
    }

    /** Returns an assignment near the guide that the program admits, or else the nearest one that only misses the end. */
    Optional<Assignment> assignment() {
        Modes modes = program.modes();
        double first = program.start().heading();
        List<State> beam = new ArrayList<>();
        for (int mode = modes.firstAt(first); mode <= modes.lastAt(first); mode++) {
            beam.add(new State(program.start(), mode, 0, Step.REST, null));
        }
        for (int k = 0; k < program.steps(); k++) {
            List<State> next = new ArrayList<>();
            for (State state : beam) {
                extend(state, k, next);
            }
            next.sort(Comparator.comparingDouble(State::error));
            beam = distinct(next);
        }
        FixedModeQp fixedModeQp = new FixedModeQp(program);
        for (State end : beam.subList(0, Math.min(SOLVES, beam.size()))) {
            Assignment assignment = fixedModeQp.nearest(0, assignment(end).modes(), laid.knots(), lever);
            if (program.admits(assignment)) {
                return Optional.of(assignment);
            }
        }
        return beam.stream().findFirst().map(ModeProjection::assignment);
    }

    private void extend(State state, int k, List<State> into) {
        Modes modes = program.modes();
        Pose target = laid.knots().get(k + 1);
        double direction = modes.direction(state.mode);
        double ahead = (target.x() - state.pose.x()) * Math.cos(direction)
                + (target.y() - state.pose.y()) * Math.sin(direction);
        double distance = program.limits().distanceIn(laid.gears().get(k)).clamp(ahead);
        Range angles = program.limits().angleFor(distance);
        double heading = state.pose.heading();
        double wanted = laid.headings().get(k + 1);
        double nearest = heading + angles.clamp(wanted - heading);
        boolean last = k + 1 == program.steps();
        double around = last ? 0 : MODE_REACH * modes.width();
        int highest = modes.lastAt(Math.min(nearest + around, heading + angles.max()));
        for (int mode = modes.firstAt(Math.max(nearest - around, heading + angles.min())); mode <= highest; mode++) {
            Step step =
                    new Step(state.mode, distance, Numbers.clamp(nearest, modes.low(mode), modes.high(mode)) - heading);
            Pose pose = step.from(state.pose, modes);
            double off = Math.pow(pose.distanceTo(target), 2)
                    + HEADING_WEIGHT * Math.pow(lever * (pose.heading() - wanted), 2);
            into.add(new State(pose, mode, state.error + (last ? END_WEIGHT : 1) * off, step, state));
        }
    }

    /** Keeps the best states that differ, so that the beam does not fill with one choice. */
    private List<State> distinct(List<State> sorted) {
        List<State> kept = new ArrayList<>();
        for (State state : sorted) {
            if (kept.size() < BEAM
                    && kept.stream()
                            .noneMatch(other -> other.mode == state.mode
                                    && other.taken.mode() == state.taken.mode()
                                    && other.pose.distanceTo(state.pose) < SAME_POSE * lever)) {
                kept.add(state);
            }
        }
        return kept;
    }

    private static Assignment assignment(State end) {
        List<Step> steps = new ArrayList<>();
        for (State state = end; state.before != null; state = state.before) {
            steps.add(state.taken);
        }
        Collections.reverse(steps);
        return new Assignment(0, steps);
    }
}
