/** Random trees, roadmaps and the improvement of their paths, in any configuration space. */
@NullMarked
package dev.wend.planners.internal.sampling.graph;

import org.jspecify.annotations.NullMarked;
