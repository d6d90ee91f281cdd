package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import java.util.ArrayList;
import java.util.List;

/**
 * Local search over an assignment's modes. A step whose heading presses against the edge of its mode is moved into the next
 * one, alone or together with a step that moves the other way and so makes up for the change of direction.
 */
final class ModeDescent {
    /** A heading this near an edge, in radians, lies on it. */
    private static final double ON_EDGE = 1e-4;

    /** A move must gain this share of the cost. */
    private static final double LEAST_GAIN = 1e-5;

    /** A step is paired with so many of the moves after it. */
    private static final int PARTNERS = 4;

    private record Move(int step, int change) {}

    private final StagedProgram program;
    private final FixedModeQp qp;
    private int solves;

    ModeDescent(StagedProgram program) {
        this.program = program;
        qp = new FixedModeQp(program);
    }

    /** Returns an assignment that is at least as cheap, after at most so many convex programs. */
    Assignment improve(Assignment first, int most, Deadline deadline) {
        Assignment best = first;
        solves = 0;
        for (Assignment before = null; !best.equals(before); ) {
            before = best;
            List<Move> moves = moves(best);
            for (int i = 0; i < moves.size() && solves < most && !deadline.hasPassed(); i++) {
                Assignment known = best;
                best = attempt(best, List.of(moves.get(i)));
                for (int j = i + 1; j < Math.min(moves.size(), i + 1 + PARTNERS) && best.equals(known); j++) {
                    best = attempt(best, List.of(moves.get(i), moves.get(j)));
                }
            }
        }
        return best;
    }

    private List<Move> moves(Assignment assignment) {
        List<Pose> states = program.states(assignment);
        List<Move> moves = new ArrayList<>();
        for (int k = 0; k < program.steps(); k++) {
            int mode = assignment.steps().get(k).mode();
            double heading = states.get(k).heading();
            if (heading < program.modes().low(mode) + ON_EDGE) {
                moves.add(new Move(k, -1));
            } else if (heading > program.modes().high(mode) - ON_EDGE) {
                moves.add(new Move(k, 1));
            }
        }
        return moves;
    }

    private Assignment attempt(Assignment known, List<Move> moves) {
        int[] modes = known.modes();
        moves.forEach(move -> modes[move.step] += move.change);
        solves++;
        return qp.attempt(known.branch(), modes)
                .filter(other -> program.cost(other) < (1 - LEAST_GAIN) * program.cost(known))
                .orElse(known);
    }
}
