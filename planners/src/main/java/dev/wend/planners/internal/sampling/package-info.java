/** Sampling planners: trees, roadmaps and corner primitives. */
@NullMarked
package dev.wend.planners.internal.sampling;

import org.jspecify.annotations.NullMarked;
