/** Chen's transformation of a polyline into timed straight and corner primitives, in any dimension. */
@NullMarked
package dev.wend.planners.internal.sampling.primitives;

import org.jspecify.annotations.NullMarked;
