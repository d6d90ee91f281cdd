package dev.wend.solvers.internal.holonomic;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.HolonomicForm;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;
import java.util.Map;

/** Swingler's objective (2012), J = Σ (Δx² + Δy² + Δθ²), for a holonomic robot. */
public final class HolonomicSquaredSteps extends HolonomicObjective {
    @Override
    public String describe(StagedProgram program) {
        return "the sum of squared steps in the linear model of an omni robot with " + program.steps() + " steps of "
                + Numbers.text(program.dt()) + " s";
    }

    @Override
    public String unit() {
        return "m² + rad²";
    }

    @Override
    public double cost(StagedProgram program, Assignment assignment) {
        return assignment.steps().stream()
                .mapToDouble(step -> step.length() * step.length() + step.angle() * step.angle())
                .sum();
    }

    @Override
    public Encoding encode(StagedProgram program, PlanOptions.Formulation form, Point shift) {
        return new Encoding(HolonomicForm.of(program, shift).withSquaredSteps(), (assignment, k) -> Map.of());
    }
}
