/** Trajectory optimisation under the exact kinematics. */
@NullMarked
package dev.wend.planners.internal.refine;

import org.jspecify.annotations.NullMarked;
