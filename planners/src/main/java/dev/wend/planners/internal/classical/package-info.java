/** The planners that move a disc through a grid, a roadmap or a field, and the way from their paths to trajectories. */
@NullMarked
package dev.wend.planners.internal.classical;

import org.jspecify.annotations.NullMarked;
