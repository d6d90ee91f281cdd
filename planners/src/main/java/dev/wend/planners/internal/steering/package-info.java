/** Routes of arcs, the steering functions that make them, and their timing. */
@NullMarked
package dev.wend.planners.internal.steering;

import org.jspecify.annotations.NullMarked;
