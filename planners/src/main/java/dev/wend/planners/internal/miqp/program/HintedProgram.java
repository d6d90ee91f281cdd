package dev.wend.planners.internal.miqp.program;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.StagedProgram;
import java.util.List;

/**
 * A program, with the assignments that the guides project to.
 *
 * @param mixedCells how many of its cells are not proved empty, because a place is too tight for any that is
 */
public record HintedProgram(StagedProgram program, List<Assignment> hints, long mixedCells) {}
