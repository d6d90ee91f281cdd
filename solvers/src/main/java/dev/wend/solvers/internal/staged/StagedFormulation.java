package dev.wend.solvers.internal.staged;

import dev.wend.formulation.Linear;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.ProgramFormulation;
import dev.wend.formulation.internal.planning.ProgramSearch;
import dev.wend.formulation.internal.planning.ProgramSkeleton;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.model.Point;
import java.util.List;

/** An objective that is a {@link StepCost} for each step and a constant for the branch, which the {@link StagedSearch} can bound. */
abstract class StagedFormulation implements ProgramFormulation {
    static StagedFormulation of(StagedProgram program) {
        return (StagedFormulation) program.formulation();
    }

    abstract StepCost step(StagedProgram program, int branch, int k);

    abstract double constant(StagedProgram program, int branch);

    /** Returns whether the steps cost time, and not squares. */
    abstract boolean isLinear();

    /** Writes the tight form over some domains. */
    abstract Encoding tight(StagedProgram program, List<ModeDomain> domains, Point shift);

    @Override
    public double cost(StagedProgram program, Assignment assignment) {
        double cost = constant(program, assignment.branch());
        for (int k = 0; k < assignment.steps().size(); k++) {
            Step step = assignment.steps().get(k);
            cost += step(program, assignment.branch(), k).of(step.distance(), step.angle());
        }
        return cost;
    }

    @Override
    public ProgramSearch newSearch(
            StagedProgram program, double gap, boolean parallel, ProgramSearch.Listener listener) {
        return new StagedSearch(program, gap, parallel, listener);
    }

    /** Returns a cost that no assignment exceeds. */
    double ceiling(StagedProgram program) {
        double distance = program.limits().distance().magnitude();
        double angle = program.limits().angle().magnitude();
        double most = 0;
        for (int branch = 0; branch < program.branches().size(); branch++) {
            double cost = constant(program, branch);
            for (int k = 0; k < program.steps(); k++) {
                StepCost step = step(program, branch, k);
                cost += Math.max(step.of(distance, angle), step.of(-distance, -angle));
            }
            most = Math.max(most, cost);
        }
        return most;
    }

    /** Adds the pace of step k, which is |v| with one mode and one gear. In a relaxation, opposite speeds do not cancel in it. */
    static Linear addPace(ProgramSkeleton skeleton, StagedProgram program, int k, Linear forward, Linear reverse) {
        Linear pace = Linear.of(skeleton.builder.continuous(
                "pace_" + k, 0, program.limits().distance().magnitude() / program.dt()));
        skeleton.builder.equal("pace_of_" + k, pace.minus(forward).minus(reverse), 0);
        return pace;
    }

    static double pace(StagedProgram program, Assignment assignment, int k) {
        return Math.abs(assignment.steps().get(k).distance()) / program.dt();
    }
}
