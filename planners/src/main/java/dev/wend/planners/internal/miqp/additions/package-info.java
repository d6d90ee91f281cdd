/** What a user adds to a planning program, and how a trajectory comes to keep it. Not part of the public API. */
@NullMarked
package dev.wend.planners.internal.miqp.additions;

import org.jspecify.annotations.NullMarked;
