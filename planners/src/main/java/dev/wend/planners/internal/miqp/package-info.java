/** The default planner: warm start, cells, connectivity tree, program and refinement. */
@NullMarked
package dev.wend.planners.internal.miqp;

import org.jspecify.annotations.NullMarked;
