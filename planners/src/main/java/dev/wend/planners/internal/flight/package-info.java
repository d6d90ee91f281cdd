/** The planners for a quadrotor, and the roadmap for a rigid box. Not part of the public API. */
@NullMarked
package dev.wend.planners.internal.flight;

import org.jspecify.annotations.NullMarked;
