package dev.wend.solvers.internal.staged;

import dev.wend.formulation.Linear;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.BigMForm;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.ProgramFormulation;
import dev.wend.formulation.internal.planning.ProgramSearch;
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
public final class SquaredSteps implements ProgramFormulation {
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
    public double cost(StagedProgram program, Assignment assignment) {
        return assignment.squaredSteps();
    }

    @Override
    public double[] durations(StagedProgram program, Assignment assignment) {
        return assignment.steps().stream().mapToDouble(step -> program.dt()).toArray();
    }

    @Override
    public Encoding encode(StagedProgram program, PlanOptions.Formulation form, Point shift) {
        if (form == PlanOptions.Formulation.TIGHT) {
            return tight(program, ModeDomain.all(program), shift);
        }
        ProgramSkeleton skeleton = BigMForm.of(program, shift);
        for (int k = 0; k < program.steps(); k++) {
            for (int axis = 0; axis < 3; axis++) {
                skeleton.builder.addSquare(1, skeleton.change(k, axis));
            }
        }
        return new Encoding(skeleton, (step, k) -> Map.of());
    }

    @Override
    public ProgramSearch newSearch(
            StagedProgram program, double gap, boolean parallel, ProgramSearch.Listener listener) {
        return new StagedSearch(program, gap, parallel, listener);
    }

    /** The pace is |v| with one mode and one gear; in the relaxation, opposite speeds do not cancel in it. */
    static Encoding tight(StagedProgram program, List<ModeDomain> domains, Point shift) {
        double dt = program.dt();
        double fastest = program.limits().distance().magnitude() / dt;
        ProgramSkeleton written = TightForm.of(program, domains, shift, (skeleton, k, forward, reverse) -> {
            Linear pace = Linear.of(skeleton.builder.continuous("pace_" + k, 0, fastest));
            skeleton.builder.equal("pace_of_" + k, pace.minus(forward).minus(reverse), 0);
            skeleton.builder.addSquare(dt * dt, pace).addSquare(dt * dt, Linear.of(skeleton.turnRates[k]));
        });
        return new Encoding(written, (step, k) -> Map.of("pace_" + k, Math.abs(step.distance() / dt)));
    }

    /** Returns a cost that no assignment exceeds. */
    static double ceiling(StagedProgram program) {
        double distance = program.limits().distance().magnitude();
        return program.steps()
                * (Math.pow(distance, 2) + Math.pow(program.limits().angle().magnitude(), 2));
    }
}
