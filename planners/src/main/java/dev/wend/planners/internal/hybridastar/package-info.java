/** Planners that search a grid or a graph. */
@NullMarked
package dev.wend.planners.internal.hybridastar;

import org.jspecify.annotations.NullMarked;
