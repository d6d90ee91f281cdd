package dev.wend.formulation.internal.planning;

import java.util.List;

/** An assignment of a {@link StagedProgram}: a branch, by its number, and every step. */
public record Assignment(int branch, List<Step> steps) {
    public Assignment {
        steps = List.copyOf(steps);
    }

    public int[] modes() {
        return steps.stream().mapToInt(Step::mode).toArray();
    }
}
