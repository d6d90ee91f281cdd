/** Trajectory optimisation under the exact kinematics. */
@NullMarked
package dev.wend.refinement.internal;

import org.jspecify.annotations.NullMarked;
