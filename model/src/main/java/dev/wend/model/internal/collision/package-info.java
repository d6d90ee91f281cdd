/** Distances and collision checks in the plane, at a pose and throughout a motion. */
@NullMarked
package dev.wend.model.internal.collision;

import org.jspecify.annotations.NullMarked;
