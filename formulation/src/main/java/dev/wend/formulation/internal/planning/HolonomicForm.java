package dev.wend.formulation.internal.planning;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.model.Point;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The constraints for a holonomic robot. Its kinematics Δ(x, y) = dt (vx, vy) are linear as they stand, so it has no modes, and
 * the only binaries choose the branch whose cells bound the states.
 */
public final class HolonomicForm {
    private HolonomicForm() {}

    /** Writes the constraints, and no objective. */
    public static ProgramSkeleton of(StagedProgram staged, Point shift) {
        List<Integer> branches =
                IntStream.range(0, staged.branches().size()).boxed().toList();
        ProgramSkeleton skeleton = new ProgramSkeleton(
                staged,
                shift,
                branches,
                k -> branches.stream()
                        .map(branch -> staged.state(branch, k))
                        .reduce(PoseBox::union)
                        .orElseThrow());
        for (int k = 0; k < staged.steps(); k++) {
            int state = k + 1;
            skeleton.builder.equal("move_x_" + k, skeleton.change(k, 0).plus(-staged.dt(), skeleton.speeds[k]), 0);
            skeleton.builder.equal("move_y_" + k, skeleton.change(k, 1).plus(-staged.dt(), skeleton.sideways[k]), 0);
            skeleton.addCell(state, branch -> staged.state(branch, state));
        }
        return skeleton;
    }
}
