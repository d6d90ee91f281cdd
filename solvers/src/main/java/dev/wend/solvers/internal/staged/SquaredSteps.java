package dev.wend.solvers.internal.staged;

import dev.wend.formulation.Linear;
import dev.wend.formulation.internal.planning.BigMForm;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.ProgramSkeleton;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.TightForm;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.Map;

/**
 * Swingler's objective (2012): J = Σ (Δx² + Δy² + Δθ²) over N steps of one duration. It is about length² / N, so it
 * favours short paths and even steps, and says nothing about time.
 */
public final class SquaredSteps extends StagedFormulation {
    private static final StepCost SQUARES = new StepCost(1, 0, 0, 0, 0, StepCost.NO_WHEELS);

    @Override
    public String describe(StagedProgram program) {
        return "the sum of squared steps in the piecewise linear model with " + program.steps() + " steps of "
                + Numbers.text(program.dt()) + " s and " + program.modes().count() + " modes";
    }

    @Override
    public String unit() {
        return "m² + rad²";
    }

    @Override
    boolean isLinear() {
        return false;
    }

    @Override
    StepCost step(StagedProgram program, int branch, int k) {
        return SQUARES;
    }

    @Override
    double constant(StagedProgram program, int branch) {
        return 0;
    }

    @Override
    public Encoding encode(StagedProgram program, PlanOptions.Formulation form, Point shift) {
        if (form == PlanOptions.Formulation.TIGHT) {
            return tight(program, ModeDomain.all(program), shift);
        }
        return new Encoding(BigMForm.of(program, shift).withSquaredSteps(), (assignment, k) -> Map.of());
    }

    @Override
    Encoding tight(StagedProgram program, List<ModeDomain> domains, Point shift) {
        double weight = program.dt() * program.dt();
        ProgramSkeleton written = TightForm.of(
                program,
                domains,
                shift,
                (skeleton, k, forward, reverse) -> skeleton.builder
                        .addSquare(weight, addPace(skeleton, program, k, forward, reverse))
                        .addSquare(weight, Linear.of(skeleton.turnRates[k])));
        return new Encoding(written, (assignment, k) -> Map.of("pace_" + k, pace(program, assignment, k)));
    }
}
