package dev.wend.formulation.internal.planning;

import java.util.List;

/** An assignment of a {@link StagedProgram}: a branch, by its number, and every step. */
public record Assignment(int branch, List<Step> steps) {
    public Assignment {
        steps = List.copyOf(steps);
    }

    /** Returns Σ (s² + Δθ²). What a program minimises is its {@link StagedProgram#cost}, which may be another. */
    public double squaredSteps() {
        double cost = 0;
        for (Step step : steps) {
            cost += step.distance() * step.distance() + step.angle() * step.angle();
        }
        return cost;
    }

    public int[] modes() {
        return steps.stream().mapToInt(Step::mode).toArray();
    }
}
