/** Runs trajectories in closed loop on simulated and real robots. Begin at {@link dev.wend.drivers.PlanExecutor}. */
@NullMarked
package dev.wend.drivers;

import org.jspecify.annotations.NullMarked;
