/** Runs any family's method as a planner. Not part of the API. */
@NullMarked
package dev.wend.planners.internal;

import org.jspecify.annotations.NullMarked;
