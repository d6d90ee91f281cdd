/** Planar robots as configuration spaces, and the ways from a path in one to a trajectory. */
@NullMarked
package dev.wend.planners.internal.sampling.planar;

import org.jspecify.annotations.NullMarked;
