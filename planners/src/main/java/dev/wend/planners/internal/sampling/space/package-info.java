/** Configuration spaces of any dimension, their samplers and the neighbour index. */
@NullMarked
package dev.wend.planners.internal.sampling.space;

import org.jspecify.annotations.NullMarked;
