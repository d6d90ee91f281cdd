package dev.wend.formulation.internal.planning;

import dev.wend.model.PlanOptions;
import dev.wend.model.Point;

/**
 * An objective for the planning program, with all that depends on it. A {@link StagedProgram} holds the constraints and
 * names its formulation; whoever solves, reports or refines one learns of the objective only from here.
 */
public interface ProgramFormulation {
    /** Says in words what is minimised, and in which model. */
    String describe(StagedProgram program);

    /** Returns the unit of the cost and of its bounds. */
    String unit();

    /** Returns the objective's value, which is never negative. */
    double cost(StagedProgram program, Assignment assignment);

    /** Builds the neutral program, whose solutions it decodes. Positions are the local ones plus {@code shift}. */
    Encoding encode(StagedProgram program, PlanOptions.Formulation form, Point shift);

    /** Returns a new search, which proves the bounds and is done at a relative gap. */
    ProgramSearch newSearch(StagedProgram program, double gap, boolean parallel, ProgramSearch.Listener listener);
}
